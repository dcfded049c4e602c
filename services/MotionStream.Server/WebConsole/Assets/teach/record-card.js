/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { livePicture } from "../charts/live-picture.js";
import { path, send } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { captureStage, triggerChoice } from "../widgets/capture-stage.js";
import { button, field, form } from "../widgets/forms.js";
import { card } from "../widgets/layout.js";
import { showUploadDialog } from "../widgets/upload-dialog.js";
import { sideField } from "../widgets/wearing.js";

/**
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function recordCard(context, lesson) {
  const { id, live } = context;
  const upload = button("Upload labelled recordings", () => showUploadDialog(() => lesson.loadTakes()), { class: "quiet" });
  const heading = { title: "Record takes", class: "step record", aside: upload };
  if (!id) {
    const hint = "No glove is connected. The Lab page says how to connect one; until then, teach from labelled recordings.";
    return card(heading, h("p", { class: "empty" }, hint));
  }

  const start = (/** @type {object} */ request) => send("POST", path`gloves/${id}/capture`, request);
  const setup = setupForm(context, lesson, start);
  const stage = captureStage(context, ({ label, taken, takes }) =>
    start({ label, trigger: "countdown", takes: Math.max(1, takes - taken), seconds: setup.seconds() }),
  );

  live.on("capture", (capture) => {
    const own = capture?.running && capture.purpose === "takes" && capture.label !== null ? capture : null;
    const movesFocus = element.contains(document.activeElement) && setup.element.hidden !== (own !== null);
    setup.element.hidden = own !== null;
    stage.show(own);
    if (movesFocus) {
      (own ? stage : setup.element.querySelector("input"))?.focus();
    }
  });

  const element = card(heading, setup.element, stage.element, livePicture(live));
  return element;
}

/**
 * @param {PageContext} context
 * @param {Lesson} lesson
 * @param {(request: object) => Promise<unknown>} start
 */
function setupForm(context, lesson, start) {
  const known = h("datalist", { id: "movement-names" });
  const movement = h("input", { required: true, maxlength: 64, list: known.id, placeholder: "pinch", autocomplete: "off" });
  const takes = h("input", { type: "number", required: true, min: 1, max: 50, value: 5 });
  const seconds = h("input", { type: "number", required: true, min: 0.5, max: 20, step: 0.5, value: 3, disabled: true });
  const trigger = triggerChoice();
  trigger.addEventListener("change", () => (seconds.disabled = trigger.value === "motion"));
  lesson.onChange(() => fill(known, ...lesson.movements.map((value) => h("option", { value }))));

  const chosenSeconds = () => (seconds.disabled ? undefined : seconds.valueAsNumber);
  const element = form(
    () => start({ label: movement.value.trim(), trigger: trigger.value, takes: takes.valueAsNumber, seconds: chosenSeconds() }),
    h("div", { class: "fields subject" }, field("Movement", movement), sideField(context)),
    h("div", { class: "fields timing" }, field("A take begins", trigger), field("Takes", takes), field("Seconds", seconds)),
    h("div", { class: "actions end" }, h("button", { class: "primary" }, "Record")),
    known,
  );
  return { element, seconds: chosenSeconds };
}
