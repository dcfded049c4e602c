/** @import { Recording } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { get, path } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { bytes, capitalised, dateAndTime, duration } from "../core/format.js";
import { actions, figures } from "../widgets/layout.js";
import { deleteButton, downloadLink, flawOf, titleOf } from "./describe.js";
import { viewerCard } from "./viewer-card.js";

/**
 * One recording.
 * @param {PageContext} context
 */
export function recordingPage({ id }) {
  const back = h("a", { class: "back", href: "#/recordings" }, "← All recordings");
  const page = h("div", { class: "page" }, back);

  /** @param {Recording} recording */
  function show(recording) {
    const { person, note, problem, startedAt, seconds, gloves } = recording;
    const facts = figures("Person", "Length", "Gloves", "Size");
    facts.update(person ?? "–", duration(seconds), String(gloves.length), bytes(recording.bytes));
    const subtitle = h("p", { class: "hint" }, problem ? `${capitalised(problem)}.` : dateAndTime(startedAt));
    const identity = h("div", { class: "identity" }, h("h1", {}, titleOf(recording)), h("div", {}, flawOf(recording), subtitle));
    const controls = actions(
      downloadLink(recording, "xdf"),
      deleteButton(recording, () => location.replace(back.href)),
    );
    fill(
      page,
      back,
      h("header", { class: "heading" }, identity, facts.element, controls),
      note && h("p", { class: "note" }, note),
      gloves.length > 0 ? viewerCard(recording) : h("p", { class: "empty" }, "No glove sent anything while this was recorded."),
    );
  }

  get(path`recordings/${id}`).then(show, (error) => page.append(h("p", { class: "empty" }, error.message)));
  return page;
}
