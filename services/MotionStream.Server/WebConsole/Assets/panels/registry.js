/** @import { MotionEvent } from "../core/types.js" */

/**
 * What a panel is fed with. Its listeners are removed when the analyser is switched off or the page is left.
 * @typedef {object} PanelFeed
 * @property {string} gloveId
 * @property {(kind: string, listener: (events: MotionEvent[]) => void) => void} onEvents
 *   Calls back with the glove's recent events of a kind, oldest first: at once, and whenever there is another.
 * @property {(kind: string, listener: (reading: MotionEvent) => void) => void} onReading
 *   Calls back with the latest reading of a kind, up to 16 times a second.
 */

/** @typedef {(feed: PanelFeed) => HTMLElement} Panel */

/**
 * The panel that the Glove page shows while an analyser runs, by the analyser's name. Each module exports `panel`.
 * @type {Record<string, () => Promise<{ panel: Panel }>>}
 */
export const PANELS = {
  gait: () => import("./gait.js"),
  power: () => import("./power.js"),
  onset: () => import("./onset.js"),
  orientation: () => import("./orientation.js"),
  activity: () => import("./activity.js"),
  shank: () => import("./shank.js"),
};
