import { svg } from "../core/dom.js";

/** @typedef {[number, number]} Range */

/** @typedef {{ range: Range, text?: (value: number) => string, ticks?: number[] }} Axis */

/**
 * A linear map from one range to another.
 * @param {Range} from
 * @param {Range} to
 */
export function scale([low, high], [start, end]) {
  return (/** @type {number} */ value) => start + ((value - low) / (high - low || 1)) * (end - start);
}

/**
 * Round values within an axis, about this many pixels apart, with their texts.
 * @param {Axis} axis
 * @param {number} pixels
 * @param {number} spacing
 */
export function ticksOf({ range: [low, high], text = plain, ticks }, pixels, spacing) {
  const step = roundedUp((high - low || 1) / Math.max(3, pixels / spacing));
  const first = Math.ceil(low / step - 1e-9);
  const values =
    ticks ?? Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
  return values.map((value) => ({ value, text: text(value) }));
}

/**
 * The next of 1, 2, 5, 10, 20 and so on.
 * @param {number} value
 */
export function roundedUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

/**
 * The labels under a chart, kept within its ends.
 * @param {Axis} axis
 * @param {Range} ends
 * @param {number} baseline
 */
export function bottomLabels(axis, [left, right], baseline) {
  const place = scale(axis.range, [left, right]);
  return ticksOf(axis, right - left, 90).map(({ value, text }) => {
    const x = place(value);
    return svg("text", { x, y: baseline, "text-anchor": x < left + 8 ? "start" : x > right - 20 ? "end" : "middle" }, text);
  });
}

/**
 * The axis of a live chart, whose times are counted back from now.
 * @param {number} seconds
 * @returns {Axis}
 */
export function lastSeconds(seconds) {
  return { range: [-seconds, 0], text: (value) => (value === 0 ? "now" : `${plain(value)} s`) };
}

/** @param {number} value */
export function plain(value) {
  return String(Number(value.toPrecision(6))).replace("-", "−");
}
