/** @import { Capture } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { livePicture } from "../charts/live-picture.js";
import { path, send } from "../core/api.js";
import { fill, h, set, write } from "../core/dom.js";
import { number } from "../core/format.js";
import { button, choice, field, form, offer } from "../widgets/forms.js";
import { card } from "../widgets/layout.js";
import { notify } from "../widgets/notices.js";

const CUES = { settling: "Hold still", waiting: "Move when ready", recording: "Recording" };

/**
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function recordCard({ id, live }, lesson) {
  const route = path`gloves/${id}/capture`;
  const setup = setupForm(lesson, (request) => send("POST", route, request));
  const [cue, progress] = [h("p", { class: "cue", role: "status" }), h("p", { class: "hint" })];
  const stopButton = button("Stop", () => send("DELETE", route));
  const stage = h("div", { class: "stage live", hidden: true }, cue, progress, stopButton);
  /** @type {Capture | null | undefined} */
  let previous;

  live.on("capture", (capture) => {
    const [wasRunning, isRunning] = [previous?.running ?? false, capture?.running ?? false];
    const hadFocus = element.contains(document.activeElement);
    [setup.hidden, stage.hidden] = [isRunning, !isRunning];
    if (hadFocus && isRunning !== wasRunning) {
      (isRunning ? stopButton : setup.querySelector("input"))?.focus();
    }
    if (capture?.running) {
      const { phase, secondsLeft, label, taken, takes } = capture;
      const left = phase === "recording" && secondsLeft !== null ? ` · ${number(secondsLeft, 1, "s")} left` : "";
      set(stage, { "data-phase": phase });
      write(cue, phase === "countdown" ? String(Math.max(1, Math.ceil(secondsLeft ?? 0))) : CUES[phase]);
      write(progress, `${label ?? "Negative examples"} · take ${Math.min(taken + 1, takes)} of ${takes}${left}`);
    }
    if (wasRunning && capture?.error) {
      notify(capture.error, "fault");
    }
    if (capture && previous !== undefined && (capture.id !== previous?.id || capture.taken !== previous.taken)) {
      lesson.loadTakes().then(() => lesson.review(capture.label));
    }
    previous = capture;
  });

  const element = card({ title: "Record takes", class: "step record" }, setup, stage, livePicture(live));
  return element;
}

/**
 * @param {Lesson} lesson
 * @param {(request: object) => Promise<unknown>} start
 */
function setupForm(lesson, start) {
  const known = h("datalist", { id: "movement-names" });
  const movement = h("input", { required: true, maxlength: 64, list: known.id, placeholder: "pinch", autocomplete: "off" });
  const isNegative = h("input", { type: "checkbox" });
  const takes = h("input", { type: "number", required: true, min: 1, max: 50, value: 5 });
  const seconds = h("input", { type: "number", required: true, min: 0.5, max: 20, step: 0.5, value: 3, disabled: true });
  const trigger = offer(h("select"), [
    ["motion", "When the hand moves"],
    ["countdown", "After a countdown"],
  ]);
  trigger.addEventListener("change", () => (seconds.disabled = trigger.value === "motion"));
  isNegative.addEventListener("change", () => (movement.disabled = isNegative.checked));
  lesson.onChange(() => fill(known, ...lesson.movements.map((value) => h("option", { value }))));

  return form(
    () =>
      start({
        label: isNegative.checked ? null : movement.value.trim(),
        trigger: trigger.value,
        takes: takes.valueAsNumber,
        seconds: seconds.disabled ? undefined : seconds.valueAsNumber,
      }),
    field("Movement", movement),
    h("div", { class: "fields timing" }, field("A take begins", trigger), field("Takes", takes), field("Seconds", seconds)),
    h(
      "div",
      { class: "actions spread" },
      choice("Negative example: motion to ignore", isNegative),
      h("button", { class: "primary" }, "Record"),
    ),
    known,
  );
}
