/** @import { Refit } from "./types.js" */

const UNKNOWN = "–";

/**
 * @param {number | null | undefined} value
 * @param {number} [decimals]
 * @param {string} [unit]
 */
export function number(value, decimals = 0, unit = "") {
  return typeof value === "number" ? `${value.toFixed(decimals).replace("-", "−")}\u00a0${unit}`.trim() : UNKNOWN;
}

/** @param {number | null} seconds */
export function milliseconds(seconds) {
  return seconds === null ? UNKNOWN : number(seconds * 1000, seconds < 0.001 ? 2 : seconds < 0.1 ? 1 : 0, "ms");
}

/** @param {number} share */
export function percent(share) {
  return `${(share * 100).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;
}

/** @param {number} seconds */
export function ago(seconds) {
  if (seconds < 2) {
    return "just now";
  }
  const [size, unit] = seconds < 60 ? [1, "s"] : seconds < 3600 ? [60, "min"] : [3600, "h"];
  return `${Math.floor(seconds / size)} ${unit} ago`;
}

/**
 * As 4:07 or 1:04:07.
 * @param {number} seconds
 */
export function duration(seconds) {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const padded = (/** @type {number} */ part) => String(part).padStart(2, "0");
  return hours > 0 ? `${hours}:${padded(minutes)}:${padded(rest)}` : `${minutes}:${padded(rest)}`;
}

/** @param {number} amount */
export function bytes(amount) {
  const [size, unit] = amount < 1e6 ? [1e3, "kB"] : amount < 1e9 ? [1e6, "MB"] : [1e9, "GB"];
  return number(amount / size, amount / size < 10 ? 1 : 0, unit);
}

/** @param {string | number} moment */
export function dateAndTime(moment) {
  return new Date(moment).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${amount.toLocaleString()} ${noun}${amount === 1 ? "" : "s"}`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * As "sensor 5 by 90°, sensor 9 by 180°".
 * @param {Refit} refit
 */
export function turnedSensors(refit) {
  const degreesOf = (/** @type {number} */ w) => (Math.acos(Math.min(1, Math.abs(w))) * 360) / Math.PI;
  return Object.entries(refit)
    .map(([name, { w }]) => `sensor ${name} by ${number(degreesOf(w))}°`)
    .join(", ");
}

/** Puts "glove 9" before "glove 10". */
export const byName = new Intl.Collator(undefined, { numeric: true }).compare;
