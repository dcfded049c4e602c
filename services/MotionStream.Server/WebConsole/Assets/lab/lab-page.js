/** @import { GloveSummary } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { h, set, write } from "../core/dom.js";
import { byName, count } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { badge } from "../widgets/badge.js";
import { card } from "../widgets/layout.js";
import { noGloves } from "../widgets/no-gloves.js";
import { gloveCard } from "./glove-card.js";
import { latencyCard } from "./latency-card.js";

const CONDITIONS = ["fault", "warning", "fine", "idle"];

// With more gloves than this, cards are made small.
const ROOMY_GLOVES = 24;

/** @param {PageContext} context */
export function labPage({ live, isReadOnly }) {
  const [total, verdict] = [h("p", { class: "large" }, "–"), badge()];
  const grid = h("ul", { class: "gloves live", "aria-label": "Gloves, the troubled ones first" });
  const showCards = keyedList(
    grid,
    (/** @type {GloveSummary} */ glove) => glove.id,
    (glove) => gloveCard(glove.id, !isReadOnly),
  );
  const search = h("input", {
    type: "search",
    placeholder: "Find a glove or a person",
    "aria-label": "Find",
    hidden: true,
    oninput: show,
  });
  const noMatch = h("p", { class: "empty", hidden: true }, "No glove matches.");
  /** @type {GloveSummary[]} */
  let gloves = [];

  function show() {
    const wanted = search.value.trim().toLowerCase();
    const shown = gloves.filter((glove) =>
      [glove.id, glove.name, glove.person].some((text) => text?.toLowerCase().includes(wanted)),
    );
    showCards(shown.sort(troubledFirst));
    set(grid, { "data-crowded": gloves.length > ROOMY_GLOVES });
    search.hidden = gloves.length <= ROOMY_GLOVES && wanted === "";
    noMatch.hidden = shown.length > 0 || gloves.length === 0;
  }

  live.on("lab", (lab) => {
    gloves = lab.gloves;
    const troubled = gloves.filter((glove) => glove.trouble !== null);
    write(total, String(gloves.length));
    if (troubled.length > 0) {
      verdict.update(troubled[0].condition, `${count(troubled.length, "glove")} in trouble`);
    } else {
      verdict.update(gloves.length > 0 ? "fine" : "idle", gloves.length > 0 ? "No trouble" : "None connected");
    }
    show();
  });

  const summary = h("div", { class: "lab-summary live" }, card({ title: "Gloves" }, total, verdict.element), latencyCard(live));
  return h("div", { class: "page" }, h("h1", { class: "unseen" }, "Lab"), summary, search, grid, noMatch, noGloves(live));
}

/**
 * @param {GloveSummary} a
 * @param {GloveSummary} b
 */
function troubledFirst(a, b) {
  return CONDITIONS.indexOf(a.condition) - CONDITIONS.indexOf(b.condition) || byName(a.name ?? a.id, b.name ?? b.id);
}
