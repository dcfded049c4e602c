/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { path, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { count, duration } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { captureStage } from "../widgets/capture-stage.js";
import { button } from "../widgets/forms.js";
import { actions, card } from "../widgets/layout.js";
import { showUploadDialog } from "../widgets/upload-dialog.js";

// In pieces, so that stopping early loses little, and a piece into which a movement has slipped can be discarded alone.
const MINUTE = { label: null, trigger: "countdown", takes: 4, seconds: 15, countdownSeconds: 0 };

/**
 * Asks for the motion that the model must ignore. Without it, nobody can tell how often the model will be wrong.
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function otherMotionCard(context, lesson) {
  const { id, live } = context;
  const [amount, between] = [badge(), h("p", { class: "hint" })];
  const start = () => send("POST", path`gloves/${id}/capture`, MINUTE);
  const record = button("Record a minute", start, { class: "primary", hidden: !id });
  const upload = () => showUploadDialog(() => lesson.loadTakes().then(() => lesson.review(null)), { isOtherMotion: true });
  const stage = captureStage(context, start);
  const setup = h(
    "div",
    { class: "column" },
    h(
      "p",
      {},
      "Move the hand as the wearer will between movements: reach, gesture, fidget, pick things up. Make none of the movements. ",
      "The model learns to ignore this, and training can then say how many false alarms to expect.",
    ),
    between,
    h("div", { class: "actions spread" }, amount.element, actions(button("Upload other motion", upload), record)),
  );

  lesson.onChange(() => {
    const seconds = Math.round(lesson.takesOf(null).reduce((sum, take) => sum + take.end - take.start, 0));
    const recordings = lesson.recordingsOf(lesson.movements);
    const isEnough = seconds >= MINUTE.takes * MINUTE.seconds;
    const text = seconds > 0 ? `${duration(seconds)} given` : recordings > 0 ? "None added to that" : "None given yet";
    amount.update(isEnough ? "fine" : recordings > 0 || lesson.takes.length === 0 ? "idle" : "warning", text);
    write(between, `What lies between the labels of ${count(recordings, "recording")} counts as other motion too.`);
    between.hidden = recordings === 0;
  });
  live.on("capture", (capture) => {
    const own = capture?.running && capture.label === null ? capture : null;
    const movesFocus = element.contains(document.activeElement) && setup.hidden !== (own !== null);
    setup.hidden = own !== null;
    stage.show(own);
    if (movesFocus) {
      (own ? stage : record).focus();
    }
  });

  const element = card({ title: "Add other motion", class: "step" }, setup, stage.element);
  return element;
}
