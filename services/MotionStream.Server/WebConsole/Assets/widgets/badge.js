/** @import { Condition, GloveSummary } from "../core/types.js" */
import { fill, h, set, svg } from "../core/dom.js";
import { capitalised } from "../core/format.js";

// Each condition has its own outline and its own sign, so colour is never needed to tell them apart.
const SHAPES = {
  fine: ["M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1z", "M5 8.2l2.1 2.1L11 6"],
  warning: ["M7.1 1.5a1 1 0 0 1 1.8 0l6.8 12a1 1 0 0 1-.9 1.5H1.2a1 1 0 0 1-.9-1.5z", "M8 6v3.4M8 12.2v.1"],
  fault: ["M3 1h10a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H3a2 2 0 0 1-2-2V3a2 2 0 0 1 2-2z", "M5.3 5.3l5.4 5.4M10.7 5.3l-5.4 5.4"],
  idle: ["M5 3h6a5 5 0 0 1 0 10H5A5 5 0 0 1 5 3z", "M5 8h6"],
};

/** @param {Condition} condition */
export function mark(condition) {
  const [outline, sign] = SHAPES[condition];
  const attributes = {
    class: "mark",
    viewBox: "0 0 16 16",
    width: 16,
    height: 16,
    "aria-hidden": "true",
    "data-condition": condition,
  };
  return svg("svg", attributes, svg("path", { d: outline }), svg("path", { class: "sign", d: sign }));
}

/** A condition's mark with a few words. */
export function badge() {
  const element = h("span", { class: "badge" });

  /**
   * @param {Condition} condition
   * @param {string} text
   */
  function update(condition, text) {
    if (element.dataset.condition !== condition || element.textContent !== text) {
      fill(set(element, { "data-condition": condition, title: text }), mark(condition), h("span", {}, text));
    }
    return element;
  }
  return { element, update };
}

/** @param {GloveSummary} glove */
export function stateOf(glove) {
  return glove.trouble ?? capitalised(glove.state);
}
