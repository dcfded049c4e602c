/** @import { MotionEvent } from "../core/types.js" */
import { fill, h, set, svg, write } from "../core/dom.js";
import { number } from "../core/format.js";
import { figures } from "../widgets/layout.js";

const BARS = 16;

// Within this share of the teacher's speed, the tempo is not remarked on.
const TEMPO_TOLERANCE = 0.15;

/** The latest movement and its score, large enough for a learner who is not at the desk. */
export function scoreCard() {
  const [name, score] = [h("h2"), h("strong")];
  const arc = svg("circle", { class: "arc", r: 45, pathLength: 100, transform: "rotate(-90)" });
  const ring = svg("svg", { viewBox: "-50 -50 100 100", "aria-hidden": "true" }, svg("circle", { r: 45 }), arc);
  const dial = h("p", { class: "dial" }, ring, score, h("span", { class: "hint" }, "score"));
  const totals = figures("Repetitions", "Average", "Tempo");
  const [rangeBar, rangeText] = [h("progress", { max: 100, "aria-hidden": "true" }), h("span")];
  const range = h("p", { class: "range", hidden: true }, rangeBar, rangeText);
  const bars = h("ol", { class: "score-bars", "aria-label": "Earlier scores" });
  const latest = h("div", { class: "latest", "aria-live": "polite" }, dial, h("div", {}, name, totals.element, range));

  return {
    element: h("section", { class: "card score", "aria-label": "Score" }, latest, bars),
    /**
     * @param {MotionEvent[]} attempts
     * @param {string} placeholder Stands for the movement's name before the first attempt.
     */
    show(attempts, placeholder) {
      const last = attempts.at(-1);
      const scores = attempts.filter(({ movement }) => movement === last?.movement).map((attempt) => attempt.score);
      write(name, last?.movement ?? placeholder);
      write(score, number(last?.score));
      set(arc, { "stroke-dasharray": `${last?.score ?? 0} 100`, visibility: !last && "hidden" });
      totals.update(
        String(scores.length),
        number(last && scores.reduce((sum, each) => sum + each) / scores.length),
        tempoOf(last?.tempo),
      );
      range.hidden = typeof last?.range !== "number";
      rangeBar.value = last?.range ?? 0;
      write(rangeText, `${number(last?.range)}% of the teacher’s range`);
      fill(bars, ...attempts.slice(-BARS).map(bar));
    },
  };
}

/** @param {MotionEvent} attempt */
function bar({ movement, score }) {
  const element = h("li", { title: movement }, String(score));
  element.style.setProperty("--share", String(score / 100));
  return element;
}

/** @param {number | null | undefined} tempo */
function tempoOf(tempo) {
  return !tempo ? "–" : Math.abs(tempo - 1) <= TEMPO_TOLERANCE ? "Good" : tempo > 1 ? "Fast" : "Slow";
}
