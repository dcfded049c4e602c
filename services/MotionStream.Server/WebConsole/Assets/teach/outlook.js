/** @import { Condition, Expectation, TrainingReport } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { fill, h, write } from "../core/dom.js";
import { count, duration, number, percent } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { actions, figures, row, table } from "../widgets/layout.js";
import { activation } from "./activation.js";

/** @type {Record<Expectation["verdict"], { condition: Condition, word: string, sentence: string }>} */
const VERDICTS = {
  clear: { condition: "fine", word: "Clear", sentence: "It should work on motion like what it was given." },
  doubtful: { condition: "warning", word: "Doubtful", sentence: "Expect misses or false alarms." },
  unknown: { condition: "idle", word: "Not known", sentence: "It cannot be told yet how well this will work." },
};

/**
 * What to expect of a trained model, and the way to put it to work.
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function outlookView(context, lesson) {
  const [title, verdict, basis, advice] = [h("h3"), badge(), h("p", { class: "hint" }), h("ul", { class: "advice" })];
  const totals = figures("Movements found", "False alarms a minute", "Other motion");
  const list = table("Movement", "Takes", "Found", "False alarms a minute", "Outlook");
  const activate = activation(context, () => lesson.model);
  const element = h(
    "section",
    { class: "outlook", "aria-label": "What to expect", hidden: true },
    h("div", { class: "actions spread" }, title, context.id !== "" && actions(...activate.controls)),
    verdict.element,
    totals.element,
    basis,
    advice,
    list.element,
  );

  lesson.onChange(() => {
    const { name = "", report } = lesson.model ?? {};
    element.hidden = !report;
    if (report) {
      const { expected, otherMotionSeconds } = report;
      const { condition, sentence } = VERDICTS[expected?.verdict ?? "unknown"];
      write(title, name);
      verdict.update(condition, sentence);
      totals.update(...figuresOf(expected, "Not known"), duration(Math.round(otherMotionSeconds ?? 0)));
      write(basis, basisOf(report));
      fill(advice, ...report.advice.map((text) => h("li", {}, text)));
      fill(list.body, ...report.movements.map(movementRow));
      totals.element.hidden = list.element.hidden = !expected;
      activate.update();
    }
  });
  return element;
}

/**
 * @param {Expectation | null} expected
 * @param {string} unknown
 */
function figuresOf(expected, unknown) {
  const { recall = null, falseAlarmsPerMinute: alarms = null } = expected ?? {};
  return [
    recall === null ? unknown : percent(recall),
    alarms === null ? unknown : alarms === 0 ? "None seen" : number(alarms, alarms < 1 ? 2 : 1),
  ];
}

/** @param {TrainingReport} report */
function basisOf({ expected, side, oddTakes }) {
  const odd = oddTakes.length > 0 ? ` Review marks ${count(oddTakes.length, "odd take")}.` : "";
  if (!expected) {
    return `An earlier version trained this model, and did not estimate misses or false alarms. Train again to see them.${odd}`;
  }
  const hasFigure = expected.recall !== null || expected.falseAlarmsPerMinute !== null;
  return `${hasFigure ? "Estimated on takes and motion that were left out of training. " : ""}Taught as a ${side} hand.${odd}`;
}

/** @param {TrainingReport["movements"][0]} report */
function movementRow({ movement, takes, rival, isDistinct, expected }) {
  const { condition, word } = VERDICTS[expected?.verdict ?? "unknown"];
  const name = h("div", {}, h("strong", {}, movement), !isDistinct && h("p", { class: "hint" }, `Close to ${rival}`));
  return row(name, String(takes), ...figuresOf(expected, "–"), badge().update(condition, word));
}
