/** @import { Attributes } from "../core/dom.js" */
/** @import { ActiveModel, Capture } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { get, path, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { capitalised, turnedSensors } from "../core/format.js";
import { captureStage, triggerChoice } from "./capture-stage.js";
import { button, choice, field, form } from "./forms.js";
import { actions } from "./layout.js";
import { notify } from "./notices.js";

/**
 * A button that opens the re-fit, while the glove has a model that can be re-fitted.
 * @param {PageContext} context
 * @param {Attributes} [attributes]
 */
export function refitButton(context, attributes) {
  /** @type {ActiveModel | null} */
  let model = null;
  const element = button("Re-fit", () => model && showRefitDialog(context, model.movements), { ...attributes, hidden: true });
  context.live.on("model", (running) => {
    model = running;
    element.hidden = model?.method !== "adaptive";
  });
  return element;
}

/**
 * @param {PageContext} context
 * @param {string[]} movements
 */
function showRefitDialog(context, movements) {
  const { id, live } = context;
  const closing = new AbortController();
  const boxes = movements.map((value, index) => h("input", { type: "checkbox", value, checked: index >= movements.length - 2 }));
  const [trigger, problem] = [triggerChoice(), h("p", { class: "problem", role: "alert" })];
  const stage = captureStage(context, () => {
    trigger.value = "countdown";
    return start();
  });
  /** @type {Capture | null} */
  let latest = null;
  /** @type {number | undefined} */
  let ownId;

  async function start() {
    write(problem, "");
    const request = { movements: boxes.filter((box) => box.checked).map((box) => box.value), trigger: trigger.value };
    /** @type {Capture | void} */
    const capture = await send("POST", path`gloves/${id}/refit`, request).catch((error) => write(problem, error.message));
    if (capture) {
      ownId = capture.id;
      await show(latest?.id === ownId ? latest : capture);
      stage.focus();
    }
  }

  /** @param {Capture} capture */
  async function show(capture) {
    stage.show(capture);
    setup.hidden = capture.running;
    if (capture.running) {
      return;
    }

    ownId = undefined;
    write(problem, capitalised(capture.error ?? ""));

    // A refusal quotes the movements that would show more.
    boxes.forEach((box) => (box.checked ||= capture.error?.includes(`'${box.value}'`) ?? false));
    if (capture.taken === capture.takes) {
      dialog.close();
      const { refit } = await get(path`gloves/${id}/settings`);
      notify(refit ? `Re-fitted: ${turnedSensors(refit)}.` : "The sensors sit as they were taught, so nothing needs turning.");
    }
  }

  /** @param {Capture | null} capture */
  function follow(capture) {
    latest = capture;
    return capture && capture.id === ownId && show(capture);
  }

  const setup = form(
    start,
    h(
      "p",
      { class: "hint" },
      "Tick a movement or two, and perform each once as it was taught, when it is asked for. ",
      "Two that turn the whole hand in different ways show most.",
    ),
    h("div", { class: "included", role: "group", "aria-label": "Movements" }, ...boxes.map((box) => choice(box.value, box))),
    field("A take begins", trigger),
    problem,
    actions(
      button("Cancel", () => dialog.close()),
      h("button", { class: "primary" }, "Start"),
    ),
  );
  const title = h("h2", {}, "Re-fit the glove");
  const dialog = h("dialog", { class: "card refit", "aria-label": "Re-fit" }, title, setup, stage.element);
  live.on("capture", follow, closing.signal);
  context.signal.addEventListener("abort", () => dialog.close(), { signal: closing.signal });
  dialog.addEventListener("close", () => {
    closing.abort();
    dialog.remove();
    return ownId === undefined ? undefined : send("DELETE", path`gloves/${id}/capture`);
  });
  document.body.append(dialog);
  dialog.showModal();
}
