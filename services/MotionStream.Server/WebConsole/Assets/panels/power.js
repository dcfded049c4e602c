/** @import { Point } from "../charts/plot.js" */
/** @import { Panel } from "./registry.js" */
import { legend, plot } from "../charts/plot.js";
import { h } from "../core/dom.js";
import { duration, number } from "../core/format.js";
import { card, figures } from "../widgets/layout.js";
import { analyserNotices, fromZero, latest, timeAxis } from "./parts.js";

const SHOWN_SECONDS = 60;

/** @type {Panel} */
export function panel(feed) {
  const totals = figures("Steps", "Moving", "Distance", "Speed", "Work", "Mean power");
  const chart = plot("Power of each step, in watts");
  const note = h(
    "p",
    { class: "hint" },
    "Mechanical, not metabolic. The figures are by the inertial method; the other is zero at a steady pace.");
  const walking = h("div", { class: "column" }, totals.element, chart.element, note);
  const empty = h("p", { class: "empty" }, "No walking yet.");

  feed.onEvents("step", (all) => {
    const steps = latest(all, SHOWN_SECONDS);
    const last = steps.at(-1);
    [walking.hidden, empty.hidden] = [!last, Boolean(last)];
    if (last) {
      const { total, speed } = last;
      totals.update(
        total.steps.toLocaleString(), duration(total.movingSeconds), number(total.metres, 0, "m"),
        number(speed, 2, "m/s"), number(total.joules, 0, "J"), number(total.meanWatts, 0, "W"),
      );
    }

    // A walk's first step takes no time; leaving it out breaks the line over each pause.
    /** @type {(name: string) => Point[]} */
    const line = (name) => steps.map((step) => [step.end, step.end > step.start ? step[name] : null]);
    const lines = [{ style: "second", points: line("speedChangeWatts") }, { style: "first", points: line("watts") }];
    chart.draw({ x: timeAxis(steps, SHOWN_SECONDS), y: fromZero(lines.flatMap(({ points }) => points), 10), lines });
  });
  const key = legend({ first: "inertial, W", second: "change of speed, W" });
  return card({ title: "Walking power", aside: key }, analyserNotices(feed, "power"), empty, walking);
}
