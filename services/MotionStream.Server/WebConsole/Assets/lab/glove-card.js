/** @import { GloveSummary } from "../core/types.js" */
import { path } from "../core/api.js";
import { h, set, write } from "../core/dom.js";
import { ago, milliseconds, number, percent } from "../core/format.js";
import { badge, stateOf } from "../widgets/badge.js";
import { figures } from "../widgets/layout.js";

/**
 * @param {string} id
 * @param {boolean} isLink
 */
export function gloveCard(id, isLink) {
  const [name, person, state] = [h("h3"), h("span", { class: "hint" }), badge()];
  const [movement, score, age] = [h("strong"), h("b", { title: "Score" }), h("span", { class: "hint" })];
  const exercise = h("p", { class: "hint exercise" });
  const link = figures("Rate", "Loss", "Latency");
  const content = h(
    "a",
    { class: "card", href: isLink && path`#/glove/${id}` },
    h("header", {}, name, person),
    state.element,
    exercise,
    h("p", { class: "last-movement" }, movement, score, age),
    link.element,
  );

  /** @param {GloveSummary} glove */
  function update(glove) {
    const isSending = glove.state !== "silent" && glove.state !== "ended";
    set(content, { "data-condition": glove.condition });
    write(name, glove.name ?? id);
    write(person, glove.person ?? "");
    write(exercise, glove.exercise ? `Exercise: only ${glove.exercise}` : "");
    state.update(glove.condition, stateOf(glove));
    write(movement, glove.lastMovement?.movement ?? "");
    write(score, String(glove.lastMovement?.score ?? ""));
    write(age, glove.lastMovement ? ago(glove.lastMovement.ageSeconds) : "No movement yet");
    link.update(
      ...(isSending ? [number(glove.rateHertz, 0, "Hz"), percent(glove.recentLoss), milliseconds(glove.latencySeconds)] : []),
    );
  }
  return { element: h("li", {}, content), update };
}
