/** @import { MotionEvent } from "../core/types.js" */
/** @import { Panel } from "./registry.js" */
import { timeline } from "../charts/timeline.js";
import { capitalised, duration } from "../core/format.js";
import { card, figures } from "../widgets/layout.js";

const SHOWN_SECONDS = 60;

/** @param {string | null | undefined} name */
const words = (name) => (name ? capitalised(name.replace("_", " ")) : "–");

/** @type {Panel} */
export const panel = (feed) => {
  const now = figures("Activity", "Controller", "Rescaled gyroscopes");
  const history = timeline("Finished activities of the last minute");
  const shown = { activity: "–", state: "–", rescaled: "None" };

  /** @param {Partial<typeof shown>} change */
  function show(change) {
    const { activity, state, rescaled } = Object.assign(shown, change);
    now.update(activity, state, rescaled);
  }

  feed.onReading("current_activity", ({ activity }) => show({ activity: words(activity) }));
  feed.onEvents("control", (events) => show({ state: words(events.at(-1)?.state) }));
  feed.onEvents("gyroscope", (events) => show({ rescaled: rescaledSensors(events) }));
  feed.onEvents("activity", (runs) => {
    const latest = Math.max(SHOWN_SECONDS, runs.at(-1)?.end ?? 0);

    // A device that returns starts its time afresh; what came before that belongs to another axis.
    const first = runs.findLastIndex((run, index) => index === 0 || run.start < runs[index - 1].start);
    history.draw(
      { range: [latest - SHOWN_SECONDS, latest], text: duration },
      runs.slice(first).map(({ activity, start, end }) => ({ lane: words(activity), start, end })),
    );
  });
  return card({ title: "Leg activity" }, now.element, history.element);
};

/** @param {MotionEvent[]} events */
function rescaledSensors(events) {
  const latest = new Map(events.map(({ sensor, amplified }) => [sensor, amplified]));
  return String([...latest.values()].filter(Boolean).length || "None");
}
