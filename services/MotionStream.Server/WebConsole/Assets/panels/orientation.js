/** @import { Point } from "../charts/plot.js" */
/** @import { MotionEvent } from "../core/types.js" */
/** @import { Panel } from "./registry.js" */
import { lastSeconds } from "../charts/axes.js";
import { legend, plot } from "../charts/plot.js";
import { h } from "../core/dom.js";
import { byName, number } from "../core/format.js";
import { field, offer } from "../widgets/forms.js";
import { actions, card, figures } from "../widgets/layout.js";
import { analyserNotices, latest } from "./parts.js";

const SHOWN_SECONDS = 20;
const ANGLES = { first: "roll", second: "pitch", third: "yaw" };

/** @type {Panel} */
export function panel(feed) {
  const [choice, chart] = [h("select", { onchange: show }), plot("Roll, pitch and yaw, in degrees")];
  const [chooser, angles] = [actions(field("Show sensor", choice)), figures("Roll", "Pitch", "Yaw", "Inclination")];
  const names = new Set();
  /** @type {MotionEvent[]} */
  let readings = [];

  function show() {
    const now = readings.at(-1)?.start ?? 0;
    const series = readings.map(({ start, sensors }) => (
      { time: start - now, values: sensors.find((/** @type {{ sensor: string }} */ each) => each.sensor === choice.value) }));
    angles.update(...[...Object.values(ANGLES), "inclination"].map((name) => number(series.at(-1)?.values?.[name], 1, "°")));

    // A line is broken where its angle passes ±180°.
    /** @type {(name: string) => Point[]} */
    const line = (name) => series.map(({ time, values }, index) =>
      [time, !values || Math.abs(values[name] - series[index - 1]?.values?.[name]) > 180 ? null : values[name]]);
    chart.draw({
      x: lastSeconds(SHOWN_SECONDS),
      y: { range: [-180, 180], ticks: [-180, -90, 0, 90, 180] },
      lines: Object.entries(ANGLES).map(([style, name]) => ({ style, points: line(name) })),
    });
  }

  chooser.hidden = true;
  feed.onReading("orientation", (reading) => {
    readings = latest([...readings, reading], SHOWN_SECONDS);
    const known = names.size;
    reading.sensors.forEach((/** @type {{ sensor: string }} */ { sensor }) => names.add(sensor));
    if (names.size > known) {
      offer(choice, [...names].sort(byName).map((name) => [name, name]));
      chooser.hidden = names.size < 2;
    }
    show();
  });
  const note = h("p", { class: "hint" }, "There is no compass, so yaw has no north, and drifts.");
  const heading = { title: "Orientation", aside: legend(ANGLES) };
  return card(heading, analyserNotices(feed, "orientation"), chooser, angles.element, chart.element, note);
}
