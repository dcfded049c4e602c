/** @import { MotionEvent } from "../core/types.js" */
/** @import { Panel } from "./registry.js" */
import { legend } from "../charts/plot.js";
import { surface } from "../charts/surface.js";
import { h, svg, write } from "../core/dom.js";
import { number } from "../core/format.js";
import { card, figures } from "../widgets/layout.js";

/** @typedef {[x: number, y: number]} Point */

const SIDES = [
  { key: "left", name: "Left", across: 0.28 },
  { key: "right", name: "Right", across: 0.72 },
];

/** @type {Panel} */
export const panel = (feed) => {
  const figure = surface("The legs from the side, with measured and predicted shanks", "legs", render);
  const errors = figures("Left shank off by", "Right shank off by");
  const note = h("span", { class: "hint" });

  feed.onReading("shank", (reading) => {
    figure.draw(reading);
    errors.update(...SIDES.map(({ key }) => difference(reading[`${key}Shank`], reading[`${key}ShankPredicted`])));
  });
  feed.onEvents("control", (events) => {
    const state = events.at(-1);
    write(note, !state ? "" : state.drivesShanks ? "The controller would drive the shanks" : "The controller would hold them");
  });
  return card(
    { title: "Shanks from the thighs", aside: note },
    figure.element,
    legend({ first: "Measured", second: "Predicted" }),
    errors.element,
    h("p", { class: "hint" }, "For research. This is not a medical device."),
  );
};

/**
 * @param {number | null} measured
 * @param {number | null} predicted
 */
function difference(measured, predicted) {
  return measured === null || predicted === null ? "–" : `${number(Math.abs(predicted - measured))}°`;
}

/**
 * A figure for each leg, facing right, with the other leg faint behind it.
 * @param {MotionEvent} reading
 * @param {number} width
 * @param {number} height
 */
function render(reading, width, height) {
  const bone = Math.min(height * 0.27, width * 0.12);
  return SIDES.flatMap(({ key, name, across }, index) => {
    /** @type {Point} */
    const hip = [width * across, height - 22 - 2 * bone];
    const other = SIDES[1 - index].key;
    const knee = along(hip, reading[`${key}Thigh`], bone);
    const otherKnee = along(hip, reading[`${other}Thigh`], bone);
    return [
      line("behind", hip, otherKnee, along(otherKnee, reading[`${other}Shank`], bone)),
      line("behind", hip, [hip[0], hip[1] - bone]),
      svg("circle", { class: "behind", cx: hip[0], cy: hip[1] - 1.2 * bone, r: 0.2 * bone }),
      line("first", hip, knee, along(knee, reading[`${key}Shank`], bone)),
      line("second", knee, along(knee, reading[`${key}ShankPredicted`], bone)),
      svg("text", { x: hip[0], y: height - 2, "text-anchor": "middle" }, name),
    ];
  });
}

/**
 * The far end of a bone, or null when its sensor or the one above it is missing.
 * @param {Point | null} from
 * @param {number | null} degrees
 * @param {number} length
 * @returns {Point | null}
 */
function along(from, degrees, length) {
  const radians = ((degrees ?? 0) * Math.PI) / 180;
  return from && degrees !== null ? [from[0] + length * Math.sin(radians), from[1] + length * Math.cos(radians)] : null;
}

/**
 * @param {string} style
 * @param {...(Point | null)} joints
 */
function line(style, ...joints) {
  const steps = joints.filter((joint) => joint !== null).map((joint, index) => `${index === 0 ? "M" : "L"}${joint.join(" ")}`);
  return svg("path", { class: style, d: steps.join("") });
}
