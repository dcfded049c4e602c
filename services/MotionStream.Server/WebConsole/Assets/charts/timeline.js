/** @import { Axis } from "./axes.js" */
import { svg } from "../core/dom.js";
import { byName } from "../core/format.js";
import { bottomLabels, scale } from "./axes.js";
import { surface } from "./surface.js";

/** @typedef {{ lane: string, start: number, end: number, text?: string }} Block */

const LANE_PIXELS = 24;
const AXIS_PIXELS = 24;
const LONGEST_NAME = 20;
const LETTER_PIXELS = 7;
const NARROWEST_WITH_TEXT_PIXELS = 9;

/**
 * Things that happened, as blocks in a lane for each name.
 * @param {string} label
 */
export function timeline(label) {
  const chart = surface(label, "timeline", render);
  return {
    element: chart.element,
    /**
     * @param {Axis} axis
     * @param {Block[]} blocks
     * @param {{ standingLanes?: string[], leftPixels?: number }} [options] Standing lanes are shown even when empty.
     */
    draw(axis, blocks, { standingLanes = [], leftPixels } = {}) {
      const visible = blocks.filter(({ start, end }) => end >= axis.range[0] && start <= axis.range[1]);
      const lanes = [...new Set([...standingLanes, ...visible.map(({ lane }) => lane)])].sort(byName);
      chart.element.style.height = `${lanes.length > 0 ? lanes.length * LANE_PIXELS + AXIS_PIXELS : 0}px`;
      chart.draw({ axis, blocks: visible, lanes, leftPixels });
    },
  };
}

/**
 * @param {{ axis: Axis, blocks: Block[], lanes: string[], leftPixels?: number }} content
 * @param {number} width
 * @param {number} height
 */
function render({ axis, blocks, lanes, leftPixels }, width, height) {
  const names = lanes.map((lane) => (lane.length > LONGEST_NAME ? `${lane.slice(0, LONGEST_NAME - 1)}…` : lane));
  const left = leftPixels ?? 12 + LETTER_PIXELS * Math.max(0, ...names.map((name) => name.length));
  const toX = scale(axis.range, [left, width]);
  const middleOf = (/** @type {number} */ lane) => (lane + 0.5) * LANE_PIXELS;

  const rows = names.flatMap((name, lane) => [
    svg("path", { class: "grid", d: `M${left} ${middleOf(lane) + 0.5}H${width}` }),
    svg("text", { class: "lane", x: 0, y: middleOf(lane) + 4 }, name),
  ]);
  const shapes = blocks.flatMap(({ lane, start, end, text = "" }) => {
    const [x, y] = [Math.max(left, toX(start)), middleOf(lanes.indexOf(lane))];
    const length = Math.max(2, Math.min(width, toX(end)) - x);
    const block = svg("rect", { class: "block", x, y: y - 9, width: length, height: 18, rx: Math.min(4, length / 2) });
    const fits = length >= text.length * LETTER_PIXELS + 2;
    const place = fits ? { class: "in-block", x: x + length / 2 } : { x: x - 3, "text-anchor": "end" };
    return length < NARROWEST_WITH_TEXT_PIXELS ? [block] : [block, svg("text", { ...place, y: y + 4 }, text)];
  });
  return [...rows, ...shapes, ...bottomLabels(axis, [left, width], height - 4)];
}
