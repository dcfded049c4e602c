/** @import { Capture } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { path, send } from "../core/api.js";
import { h, set, write } from "../core/dom.js";
import { number } from "../core/format.js";
import { button, offer } from "./forms.js";
import { actions } from "./layout.js";

// A hand that has given no take for this long may be one whose movements do not stand out from its other motion.
const PATIENCE_MS = 10000;

export function triggerChoice() {
  return offer(h("select"), [
    ["motion", "When the hand moves"],
    ["countdown", "After a countdown"],
    ["hold", "When a posture is held"],
  ]);
}

/**
 * Tells the wearer what to do now, for as long as a capture runs.
 * @param {PageContext} context
 * @param {(capture: Capture) => Promise<unknown>} restartByCountdown Called after the capture has been stopped.
 */
export function captureStage({ id }, restartByCountdown) {
  const route = path`gloves/${id}/capture`;
  const [cue, progress] = [h("p", { class: "cue", role: "status" }), h("p", { class: "hint" })];
  const stopButton = button("Stop", () => send("DELETE", route));
  const countdownButton = button("Use a countdown instead", async () => {
    await send("DELETE", route);
    await restartByCountdown(await send("GET", route));
  });
  const element = h("div", { class: "stage live", hidden: true }, cue, progress, actions(stopButton, countdownButton));
  let [awaited, timer] = ["", 0];

  /** @param {Capture | null} capture Null hides the stage. */
  function show(capture) {
    element.hidden = !capture?.running;
    const take = capture?.running && capture.trigger !== "countdown" ? `${capture.id} ${capture.taken}` : "";
    if (take !== awaited || !take) {
      [awaited, countdownButton.hidden] = [take, true];
      clearTimeout(timer);
      timer = setTimeout(() => (countdownButton.hidden = !take), PATIENCE_MS);
    }
    if (capture?.running) {
      const { phase, secondsLeft, label, taken, takes } = capture;
      const left = phase === "recording" && secondsLeft !== null ? ` · ${number(secondsLeft, 1, "s")} left` : "";
      const task = capture.trigger === "hold" && phase === "countdown" ? "Relax, then form " : "";
      set(element, { "data-phase": phase });
      write(cue, cueOf(capture));
      write(progress, `${task}${label ?? "Other motion"} · take ${Math.min(taken + 1, takes)} of ${takes}${left}`);
    }
  }

  return { element, show, focus: () => stopButton.focus() };
}

/** @param {Capture} capture */
function cueOf({ phase, secondsLeft, trigger, label, purpose }) {
  if (phase === "countdown") {
    return String(Math.max(1, Math.ceil(secondsLeft ?? 0)));
  }
  const recording = label === null ? "Move freely" : trigger === "hold" ? "Keep holding" : "Recording";
  return { settling: "Hold still", waiting: purpose === "refit" ? `Now ${label}` : "Move when ready", recording }[phase];
}
