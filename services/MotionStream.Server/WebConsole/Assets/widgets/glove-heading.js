/** @import { Child } from "../core/dom.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { path } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { byName } from "../core/format.js";
import { badge, stateOf } from "./badge.js";
import { field, offer } from "./forms.js";
import { actions } from "./layout.js";

export const PICKER_ID = "glove-picker";

/**
 * The head of a page about one glove: who it is, how it is, and the way to another.
 * @param {string} pageName
 * @param {PageContext} context
 * @param {...Child} extras
 */
export function gloveHeading(pageName, { id, live }, ...extras) {
  const [title, subtitle, state] = [h("h1", {}, id), h("p", { class: "hint" }), badge()];
  const picker = h("select", { id: PICKER_ID });
  picker.addEventListener("change", () => (location.hash = path`#/${pageName}/${picker.value}`));

  live.on("lab", ({ gloves }) => {
    const glove = gloves.find((candidate) => candidate.id === id);
    const options = gloves.map((other) => [other.id, other.name ?? other.id]).concat(glove ? [] : [[id, id]]);
    offer(
      picker,
      options.sort((a, b) => byName(a[1], b[1])),
      picker.value || id,
    );
    write(title, glove?.name ?? id);
    write(subtitle, [glove?.name && id, glove?.person].filter(Boolean).join(" · "));
    state.update(glove?.condition ?? "idle", glove ? stateOf(glove) : "Not connected");
  });
  const identity = h("div", { class: "identity" }, title, h("div", { class: "live" }, state.element, subtitle));
  return h("header", { class: "heading" }, identity, actions(...extras), field("Glove", picker));
}
