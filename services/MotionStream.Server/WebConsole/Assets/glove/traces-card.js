/** @import { Point } from "../charts/plot.js" */
/** @import { Live } from "../core/live.js" */
/** @import { Channel, Row } from "../core/types.js" */
import { lastSeconds, roundedUp } from "../charts/axes.js";
import { LIVE_SECONDS } from "../charts/live-picture.js";
import { legend, plot } from "../charts/plot.js";
import { h, write } from "../core/dom.js";
import { card } from "../widgets/layout.js";

const STYLES = { x: "first", y: "second", z: "third" };

// The least range keeps the noise of a resting sensor from filling its chart.
const INSTRUMENTS = [
  { prefix: "g", title: "gyroscope, °/s", leastRange: 50 },
  { prefix: "a", title: "accelerometer, g", leastRange: 1.2 },
];

/**
 * The last seconds of one sensor's six axes.
 * @param {Live} live
 */
export function tracesCard(live) {
  const charts = INSTRUMENTS.map((instrument) => ({ ...instrument, chart: plot(instrument.title), caption: h("figcaption") }));
  /** @type {Channel[]} */
  let channels = [];
  /** @type {Row[]} */
  let rows = [];
  let sensor = "";

  function draw() {
    const now = rows.at(-1)?.[0] ?? 0;
    for (const { prefix, title, leastRange, chart, caption } of charts) {
      const lines = Object.entries(STYLES).map(([axis, style]) => {
        const index = channels.findIndex((channel) => channel.sensor === sensor && channel.axis === prefix + axis);
        /** @type {Point[]} */
        const points = index < 0 ? [] : rows.map((row) => [row[0] - now, row[1 + index]]);
        return { style, points };
      });
      const largest = Math.max(0, ...lines.flatMap(({ points }) => points.map(([, value]) => Math.abs(value ?? 0))));
      const range = largest <= leastRange ? leastRange : roundedUp(largest);
      write(caption, sensor ? `Sensor ${sensor}: ${title}` : title);
      chart.draw({ x: lastSeconds(LIVE_SECONDS), y: { range: [-range, range] }, lines });
    }
  }

  live.on("layout", (layout) => ([channels, rows] = [layout.channels, []]));
  live.on("frames", (frames) => {
    const [first, now] = [frames.rows[0][0], frames.rows[frames.rows.length - 1][0]];
    rows = [...rows.filter(([time]) => time < first), ...frames.rows].filter(([time]) => time >= now - LIVE_SECONDS);
    draw();
  });

  const figures = charts.map(({ chart, caption }) => h("figure", {}, caption, chart.element));
  return {
    element: card(
      { title: "Traces", aside: legend({ first: "x", second: "y", third: "z" }) },
      h("div", { class: "traces live" }, ...figures),
    ),
    /** @param {string} name */
    select(name) {
      sensor = name;
      draw();
    },
  };
}
