/** @import { Point } from "../charts/plot.js" */
/** @import { Panel } from "./registry.js" */
import { legend, plot } from "../charts/plot.js";
import { h } from "../core/dom.js";
import { capitalised, number } from "../core/format.js";
import { card, figures } from "../widgets/layout.js";
import { analyserNotices, fromZero, latest, timeAxis } from "./parts.js";

const SHOWN_SECONDS = 60;

/** @type {Panel} */
export function panel(feed) {
  const summary = figures("In the last minute", "Latest at", "Turning then at", "Rule");
  const chart = plot("The onsets of the last minute, and the rate of turning at each");
  const turning = h("div", { class: "column" }, summary.element, chart.element);
  const empty = h("p", { class: "empty" }, "No turn yet. One counts when it starts from rest.");

  feed.onEvents("onset", (all) => {
    const onsets = latest(all, SHOWN_SECONDS);
    const last = onsets.at(-1);
    [turning.hidden, empty.hidden] = [!last, Boolean(last)];
    if (last) {
      summary.update(String(onsets.length), number(last.start, 3, "s"), number(last.rate, 1, "°/s"), capitalised(last.method));
    }

    const points = onsets.flatMap(({ start, rate }) => /** @type {Point[]} */ ([[start, 0], [start, rate], [start, null]]));
    chart.draw({ x: timeAxis(onsets, SHOWN_SECONDS), y: fromZero(points, 5), lines: [{ style: "first", points }] });
  });
  return card(
    { title: "Onset of turns", aside: legend({ first: "rate at the onset, °/s" }) },
    analyserNotices(feed, "onset"),
    empty,
    turning);
}
