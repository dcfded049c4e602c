/** @import { Child } from "../core/dom.js" */
import { h, write } from "../core/dom.js";

/**
 * A titled panel.
 * @param {{ title: string, class?: string, aside?: Child }} heading
 * @param {...Child} children
 */
export function card({ title, class: className = "", aside }, ...children) {
  const header = h("header", {}, h("h2", {}, title), aside);
  return h("section", { class: `card ${className}`, "aria-label": title }, header, ...children);
}

/**
 * A row of labelled values; `update` takes them in the order of the labels.
 * @param {...string} labels
 */
export function figures(...labels) {
  const values = labels.map(() => h("dd", {}, "–"));
  return {
    element: h("dl", { class: "figures" }, ...labels.map((label, index) => h("div", {}, h("dt", {}, label), values[index]))),
    update: (/** @type {string[]} */ ...texts) => values.forEach((value, index) => write(value, texts[index] ?? "–")),
  };
}

/**
 * A table that scrolls sideways when it must, and the body to fill.
 * @param {...string} headings
 */
export function table(...headings) {
  const body = h("tbody");
  const head = h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading))));
  return { element: h("div", { class: "table" }, h("table", {}, head, body)), body };
}

/** @param {...Child} cells */
export function row(...cells) {
  return h("tr", {}, ...cells.map((cell) => h("td", {}, cell)));
}

/** @param {...Child} controls */
export function actions(...controls) {
  return h("div", { class: "actions" }, ...controls);
}
