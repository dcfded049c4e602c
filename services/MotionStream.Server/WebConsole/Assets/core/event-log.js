/** @import { Live } from "./live.js" */
/** @import { MotionEvent } from "./types.js" */
import { get, path } from "./api.js";

const EVENTS_KEPT = 1000;

/** A glove's recent events: those from before the page opened or while its stream was down, then the live ones. */
export class EventLog {
  /** @type {MotionEvent[]} */
  #events = [];
  #changes = new EventTarget();

  /**
   * @param {string} gloveId
   * @param {Live} live
   */
  constructor(gloveId, live) {
    live.on("link", (isFresh) => isFresh && this.#catchUp(gloveId));
    live.on("event", (event) => this.#replace([...this.#events, event]));
  }

  /**
   * Calls back with all the events, oldest first: now, and after every change.
   * @param {(events: MotionEvent[]) => void} listener
   * @param {AbortSignal} [signal]
   */
  watch(listener, signal) {
    this.#changes.addEventListener("change", () => listener(this.#events), { signal });
    listener(this.#events);
  }

  /** @param {string} gloveId */
  async #catchUp(gloveId) {
    const known = new Set(this.#events);
    const fetched = await get(path`events?glove=${gloveId}`);
    this.#replace([...fetched, ...this.#events.filter((event) => !known.has(event))]);
  }

  /** @param {MotionEvent[]} events */
  #replace(events) {
    this.#events = [...new Map(events.map((event) => [keyOf(event), event])).values()].slice(-EVENTS_KEPT);
    this.#changes.dispatchEvent(new Event("change"));
  }
}

/** @type {WeakMap<MotionEvent, string>} */
const keys = new WeakMap();

/**
 * Events have no id, but no two are equal in every field.
 * @param {MotionEvent} event
 */
export function keyOf(event) {
  const key = keys.get(event) ?? JSON.stringify(event);
  keys.set(event, key);
  return key;
}

/**
 * The movements on the glove's present time axis, which starts again when a retired glove returns.
 * @param {MotionEvent[]} events
 * @param {number} nowSeconds
 */
export function currentMovements(events, nowSeconds) {
  // The glove's time is reported less often than its events.
  const slackSeconds = 2;
  const movements = events.filter((event) => event.kind === "movement");
  const isOfEarlierAxis = (/** @type {MotionEvent} */ event, /** @type {number} */ index) =>
    event.decided > (movements[index + 1]?.decided ?? nowSeconds + slackSeconds);
  return movements.slice(movements.findLastIndex(isOfEarlierAxis) + 1);
}
