/** @import { Point } from "../charts/plot.js" */
/** @import { MotionEvent } from "../core/types.js" */
/** @import { PanelFeed } from "./registry.js" */
import { fill, h } from "../core/dom.js";
import { capitalised } from "../core/format.js";
import { mark } from "../widgets/badge.js";

/**
 * What an analyser has said about data that suits it only in part.
 * @param {PanelFeed} feed
 * @param {string} analyser
 */
export function analyserNotices(feed, analyser) {
  const element = h("div", { class: "column", hidden: true });
  feed.onEvents("notice", (notices) => {
    const messages = [...new Set(notices.filter((notice) => notice.analyser === analyser).map((notice) => notice.message))];
    element.hidden = messages.length === 0;
    fill(element, ...messages.map((message) =>
      h("p", { class: "banner", "data-condition": "warning" }, mark("warning"), `${capitalised(message)}.`)));
  });
  return element;
}

/**
 * The events of the seconds up to the newest, on the time axis that it is on: that starts again when a glove returns.
 * @param {MotionEvent[]} events
 * @param {number} seconds
 */
export function latest(events, seconds) {
  const now = events.at(-1)?.decided ?? 0;
  const isPast = (/** @type {MotionEvent} */ event, /** @type {number} */ index) =>
    event.decided < now - seconds || event.decided > (events[index + 1]?.decided ?? now);
  return events.slice(events.findLastIndex(isPast) + 1);
}

/**
 * The axis of a chart that ends at the newest event, in the glove's own time.
 * @param {MotionEvent[]} events
 * @param {number} seconds
 * @returns {import("../charts/axes.js").Axis}
 */
export function timeAxis(events, seconds) {
  const end = Math.max(seconds, events.at(-1)?.decided ?? 0);
  return { range: [end - seconds, end], text: (value) => `${value} s` };
}

/**
 * A range from zero that holds the points, and is no smaller than a given one.
 * @param {Point[]} points
 * @param {number} least
 * @returns {import("../charts/axes.js").Axis}
 */
export function fromZero(points, least) {
  return { range: [0, Math.max(least, ...points.map(([, y]) => 1.1 * (y ?? 0)))] };
}
