/** The JSON of the HTTP API, as far as the console reads it. */

/** @typedef {{ role: "none" | "read" | "full", needsToken: boolean }} Session */

/** @typedef {"fault" | "warning" | "fine" | "idle"} Condition */

/** @typedef {{ cause: string, message: string }} FitWarning */

/**
 * @typedef {object} GloveSummary
 * @property {string} id
 * @property {string} state
 * @property {Condition} condition
 * @property {string | null} trouble
 * @property {string | null} name
 * @property {string | null} person
 * @property {string | null} exercise
 * @property {FitWarning[]} warnings
 * @property {number | null} rateHertz
 * @property {number} recentLoss
 * @property {number} latencySeconds
 * @property {{ movement: string, score: number, ageSeconds: number } | null} lastMovement
 */

/**
 * @typedef {object} Lab
 * @property {string} udp
 * @property {{ p50Seconds: number | null, p99Seconds: number | null, budgetSeconds: number }} latency
 * @property {{ kind: string, condition: Condition, text: string }[]} alarms
 * @property {GloveSummary[]} gloves
 */

/**
 * @typedef {object} Sensor
 * @property {string} name
 * @property {"healthy" | "suspect" | "dropped" | "recovering" | "off"} state
 * @property {number} dropouts
 * @property {number | null} gyroscopeBias
 * @property {number | null} gyroscopeNoise
 */

/**
 * @typedef {object} Glove
 * @property {string} state
 * @property {string} protocol
 * @property {string | null} [node] In a cluster, the one that analyses it.
 * @property {Sensor[]} sensors
 * @property {{ name: string, reason: string | null }[]} analysers
 * @property {number | null} rateHertz
 * @property {number} timeSeconds
 * @property {number} recentLoss
 * @property {number} latencySeconds
 * @property {number} framesReceived
 * @property {number} framesLost
 */

/**
 * @typedef {object} GloveSettings
 * @property {string | null} name
 * @property {string | null} person
 * @property {string | null} model
 * @property {boolean} switchOffUnusedSensors
 * @property {Record<string, Record<string, string | number | null>>} analysers
 * @property {string | null} side
 * @property {string | null} exercise
 * @property {Refit | null} refit
 */

/** @typedef {Record<string, { w: number }>} Refit A quaternion for each turned sensor. */

/**
 * @typedef {object} AnalyserOption
 * @property {string} name
 * @property {string} label
 * @property {"number" | "choice" | "sensor" | "model"} type
 * @property {boolean} required
 * @property {string | null} unit
 * @property {number | null} minimum
 * @property {number | null} maximum
 * @property {string[] | null} choices
 * @property {string | null} format
 */

/** @typedef {{ name: string, title: string, options: AnalyserOption[] }} AnalyserKind */

/** @typedef {{ kind: string, start: number, end: number, decided: number } & Record<string, any>} MotionEvent */

/** @typedef {{ part: string, sensors: string[], from: number, to: number, advice: string }} Fault */

/** @typedef {{ sensor: string, channel: string, mean: number[], halfWidth: number[], attempt: (number | null)[] }} Trace */

/** @typedef {{ movement: string, start: number, faults: Fault[], seconds: number, traces: Trace[] }} Attempt */

/** @typedef {{ name: string, sensor: string | null, axis: string | null }} Channel */

/** @typedef {{ rowsPerSecond: number, channels: Channel[] }} Layout */

/** @typedef {[number, ...(number | null)[]]} Row The time in seconds, then a value for each channel. */

/**
 * @typedef {object} ActiveModel
 * @property {string | null} id
 * @property {string} name
 * @property {string[]} movements
 * @property {string[]} unusedSensors
 * @property {"adaptive" | "classic"} method
 * @property {string | null} side
 * @property {string | null} exercise
 */

/**
 * @typedef {object} Expectation
 * @property {"unknown" | "doubtful" | "clear"} verdict
 * @property {number | null} recall
 * @property {number | null} falseAlarmsPerMinute
 */

/**
 * @typedef {object} ReportedMovement
 * @property {string} movement
 * @property {number} takes
 * @property {string | null} rival
 * @property {boolean} isDistinct
 * @property {Expectation | null} expected
 */

/**
 * @typedef {object} TrainingReport
 * @property {Expectation | null} expected
 * @property {number | null} otherMotionSeconds
 * @property {string | null} side
 * @property {string[]} advice
 * @property {ReportedMovement[]} movements
 * @property {{ take: number, reason: string }[]} oddTakes
 */

/**
 * @typedef {object} Model
 * @property {string} id
 * @property {string} name
 * @property {string} format
 * @property {string} createdAt
 * @property {string[] | null} movements
 * @property {TrainingReport | null} report
 */

/**
 * @typedef {object} Take
 * @property {number} id
 * @property {string | null} label
 * @property {string} glove
 * @property {string | null} person
 * @property {string | null} recording
 * @property {number} start
 * @property {number} end
 */

/**
 * @typedef {object} Capture
 * @property {number} id
 * @property {string | null} label
 * @property {"takes" | "refit"} purpose
 * @property {"motion" | "countdown" | "hold"} trigger
 * @property {boolean} running
 * @property {"settling" | "waiting" | "countdown" | "recording"} phase
 * @property {number | null} secondsLeft
 * @property {number} taken
 * @property {number} takes
 * @property {string | null} error
 */

/**
 * @typedef {object} Training
 * @property {"idle" | "running" | "done" | "failed" | "cancelled"} state
 * @property {string | null} step
 * @property {number} fraction
 * @property {string | null} error
 * @property {string | null} model
 */

/**
 * @typedef {object} Recording
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} person
 * @property {string | null} note
 * @property {string} startedAt
 * @property {"recording" | "finished" | "interrupted" | "failed"} state
 * @property {string | null} problem
 * @property {number} seconds
 * @property {number} bytes
 * @property {number} framesDropped
 * @property {string | null} openTake
 * @property {{ id: string, sensors: string[], start: number, end: number }[]} gloves
 */

/** @typedef {{ code: string, recordings: number, takes: number, events: number }} Person */

/** @typedef {{ day: string, movement: string, repetitions: number, meanScore: number, bestScore: number }} DailyScore */

/**
 * What a live stream carries, by name. `link` is the console's own: whether the stream is fresh.
 * @typedef {object} LiveMessages
 * @property {Lab} lab
 * @property {Glove | null} glove
 * @property {GloveSettings} settings
 * @property {ActiveModel | null} model
 * @property {Capture | null} capture
 * @property {Layout} layout
 * @property {{ heldFrom: number, rows: Row[] }} frames
 * @property {MotionEvent} event
 * @property {MotionEvent} reading
 * @property {Attempt} attempt
 * @property {boolean} link
 */

export {};
