/** @import { TrainingReport } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { fill, h, write } from "../core/dom.js";
import { count, number, percent } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { actions, row, table } from "../widgets/layout.js";
import { activation } from "./activation.js";

const FULL_SEPARATION = 10;

/**
 * How well a trained model's movements separate, and the way to put it to work.
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function separationView(context, lesson) {
  const [title, summary] = [h("h3"), h("p", { class: "hint" })];
  const list = table("Movement", "Separation", "Nearest other");
  const activate = activation(context, () => lesson.model);
  const element = h("div", { class: "separation", hidden: true }, title, summary, list.element, actions(...activate.controls));

  lesson.onChange(() => {
    const { name = "", report } = lesson.model ?? {};
    element.hidden = !report;
    if (report) {
      write(title, name);
      write(summary, summarise(report));
      fill(list.body, ...report.movements.map(movementRow));
      list.element.hidden = report.movements.length === 1;
      activate.update();
    }
  });
  return element;
}

/** @param {TrainingReport} report */
function summarise({ accuracy, movements, oddTakes }) {
  let verdict = "It knows one movement, so there is no other to separate it from.";
  if (movements.length > 1) {
    verdict =
      accuracy === null
        ? "With one take of each movement, accuracy cannot be estimated."
        : `${percent(accuracy)} of the takes were nearest to their own movement when left out of training.`;
  }
  return oddTakes.length > 0 ? `${verdict} Review marks ${count(oddTakes.length, "odd take")}.` : verdict;
}

/** @param {TrainingReport["movements"][0]} report */
function movementRow({ movement, rival, separation, isDistinct }) {
  const title = "How many times farther the nearest other movement is than this one’s own takes";
  const gauge =
    separation !== null &&
    h(
      "div",
      { class: "gauge", title },
      h("progress", { max: FULL_SEPARATION, value: separation, "aria-hidden": "true" }),
      badge().update(isDistinct ? "fine" : "warning", `${number(separation, 1)}× ${isDistinct ? "clear" : "easily confused"}`),
    );
  return row(h("strong", {}, movement), gauge || "–", rival ?? "–");
}
