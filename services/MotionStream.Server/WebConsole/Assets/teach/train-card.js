/** @import { Training } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { get, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { capitalised } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { button, choice, field, form } from "../widgets/forms.js";
import { card } from "../widgets/layout.js";
import { outlookView } from "./outlook.js";

const POLL_MS = 250;

/**
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function trainCard(context, lesson) {
  const name = h("input", { required: true, maxlength: 64, placeholder: "grasps, week 1", autocomplete: "off" });
  const included = h("div", { class: "included", role: "group", "aria-label": "Movements to learn" });
  const showIncluded = keyedList(included, String, (value) => ({
    element: choice(value, h("input", { type: "checkbox", checked: true, value })),
  }));
  const trainButton = h("button", { class: "primary", disabled: true }, "Train");
  const [bar, step] = [h("progress", { max: 1, "aria-label": "Training" }), h("span", { class: "hint" })];
  const running = h(
    "div",
    { class: "training", hidden: true },
    bar,
    step,
    button("Cancel", () => send("DELETE", "training")),
  );
  const problem = h("p", { class: "problem", role: "alert" });
  const scope = h("p", { class: "hint" }, "The new model knows only the movements that are ticked.");
  const betweenLabels = h("input", { type: "checkbox", checked: true });
  const betweenChoice = choice("Every performance in the recordings is labelled, so the rest is other motion", betweenLabels);
  const setup = form(
    train,
    h("div", {}, scope, included),
    betweenChoice,
    h("div", { class: "fields with-button" }, field("Model name", name), trainButton),
    problem,
  );

  async function train() {
    const movements = [...included.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
    write(problem, "");
    await send("POST", "training", { name: name.value.trim(), movements, betweenLabels: betweenLabels.checked });
    await follow(true);
  }

  /** @param {boolean} isAwaited Whether this page has seen the training run, so that its outcome is news. */
  async function follow(isAwaited) {
    /** @type {Training} */
    const training = await get("training");
    const isRunning = training.state === "running";
    [setup.hidden, running.hidden, bar.value] = [isRunning, !isRunning, training.fraction];
    write(step, capitalised(training.step ?? ""));
    if (isRunning && !context.signal.aborted) {
      setTimeout(() => follow(true), POLL_MS);
    } else if (isAwaited && training.model !== null) {
      await lesson.loadModels();
      lesson.showModel(training.model);
    } else if (isAwaited) {
      write(problem, training.error ?? "");
    }
  }

  betweenChoice.hidden = true;
  lesson.onChange(() => {
    showIncluded(lesson.movements);
    betweenChoice.hidden = lesson.recordingsOf(lesson.movements) === 0;
    trainButton.disabled = scope.hidden = lesson.movements.length === 0;
  });
  context.live.on("link", (isFresh) => isFresh && follow(false));
  return card({ title: "Train and activate", class: "step" }, setup, running, outlookView(context, lesson));
}
