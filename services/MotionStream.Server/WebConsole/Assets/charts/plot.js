/** @import { Axis, Range } from "./axes.js" */
import { h, svg } from "../core/dom.js";
import { bottomLabels, scale, ticksOf } from "./axes.js";
import { surface } from "./surface.js";

/** @typedef {[number, number | null]} Point A null leaves a gap. */

/**
 * A style is a class in charts.css: `first`, `second` and `third` differ in dashes as well as in colour; `guide` is quiet.
 * @typedef {object} PlotContent
 * @property {Axis} x
 * @property {Axis} y
 * @property {{ style: string, points: Point[], dots?: boolean }[]} lines
 * @property {[number, number, number][]} [band] An x with the lowest and the highest y.
 * @property {Range[]} [spans] Stretches of x to point out.
 * @property {number} [leftPixels] Where the x axis begins, to line it up with another chart's.
 */

const MARGIN = { left: 44, right: 2, top: 8, bottom: 22 };

/**
 * A line chart. Its height comes from its class.
 * @param {string} label
 * @param {string} [className]
 */
export function plot(label, className = "") {
  return surface(label, `plot ${className}`, render);
}

/**
 * The key to a chart's lines.
 * @param {Record<string, string>} namesByStyle
 */
export function legend(namesByStyle) {
  const entries = Object.entries(namesByStyle).map(([style, name]) => {
    const sample = svg("path", { class: style, d: style === "band" || style === "span" ? "M0 0h22v12H0z" : "M1 6h20" });
    return h("li", {}, svg("svg", { class: "chart", width: 22, height: 12, "aria-hidden": "true" }, sample), name);
  });
  return h("ul", { class: "legend" }, ...entries);
}

/**
 * @param {PlotContent} content
 * @param {number} width
 * @param {number} height
 */
function render({ x, y, lines, band = [], spans = [], leftPixels = MARGIN.left }, width, height) {
  const [left, right, top, bottom] = [leftPixels, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const [toX, toY] = [scale(x.range, [left, right]), scale(y.range, [bottom, top])];
  const place = (/** @type {number} */ atX, /** @type {number} */ atY) =>
    `${toX(atX).toFixed(1)} ${Math.min(bottom, Math.max(top, toY(atY))).toFixed(1)}`;

  /** @param {Point[]} points */
  const trace = (points) =>
    points
      .map(([atX, atY], index) => {
        const isJoined = index > 0 && points[index - 1][1] !== null;
        return atY === null ? "" : `${isJoined ? "L" : "M"}${place(atX, atY)}`;
      })
      .join("");

  const grid = ticksOf(y, bottom - top, 36).flatMap(({ value, text }) => [
    svg("path", { class: "grid", d: `M${left} ${Math.round(toY(value)) + 0.5}H${right}` }),
    svg("text", { x: left - 8, y: toY(value) + 4, "text-anchor": "end" }, text),
  ]);
  const outline = [...band.map(([atX, low]) => place(atX, low)), ...band.map(([atX, , high]) => place(atX, high)).reverse()];
  return [
    ...spans.map(([from, to]) => svg("path", { class: "span", d: `M${toX(from)} ${top}H${toX(to)}V${bottom}H${toX(from)}z` })),
    ...grid,
    ...bottomLabels(x, [left, right], height - 4),
    svg("path", { class: "band", d: band.length > 0 && `M${outline.join("L")}z` }),
    ...lines.flatMap(({ style, points, dots }) => [
      svg("path", { class: style, d: trace(points) }),
      svg("path", { class: `${style} dots`, d: dots && points.map((point) => trace([point, point])).join("") }),
    ]),
  ];
}
