/** @import { Axis } from "../charts/axes.js" */
/** @import { Point } from "../charts/plot.js" */
/** @import { Block } from "../charts/timeline.js" */
/** @import { MotionEvent, Recording } from "../core/types.js" */
import { plain } from "../charts/axes.js";
import { legend, plot } from "../charts/plot.js";
import { timeline } from "../charts/timeline.js";
import { isGlove, placeOf } from "../core/anatomy.js";
import { get, path, query } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { duration } from "../core/format.js";
import { field, offer } from "../widgets/forms.js";
import { actions, card } from "../widgets/layout.js";
import { downloadLink } from "./describe.js";

const WINDOWS = [
  ["", "Everything"],
  ["600", "10 minutes"],
  ["60", "1 minute"],
  ["10", "10 seconds"],
];
const MOST_EVENTS = 20_000;
const LEFT_PIXELS = 150;

/** @type {Record<string, string>} */
const STYLES = { x: "first", y: "second", z: "third" };

/** @typedef {{ name: string, unit: string, min: (number | null)[], max: (number | null)[] }} Envelope */

/**
 * One glove of a recording at a time: a sensor's traces, with the takes and the movements under them.
 * @param {Recording} recording
 */
export function viewerCard(recording) {
  const route = path`recordings/${recording.id}`;
  const glove = offer(
    h("select", { onchange: loadGlove }),
    recording.gloves.map(({ id }) => [id, id]),
  );
  const [sensor, length] = [h("select", { onchange: draw }), offer(h("select", { onchange: draw }), WINDOWS)];
  const position = h("input", { type: "range", min: 0, max: 1, step: 0.002, value: 0, onchange: draw });
  const charts = [
    { unit: "°/s", title: "Gyroscope, °/s" },
    { unit: "g", title: "Accelerometer, g" },
  ].map((instrument) => ({ ...instrument, chart: plot(instrument.title) }));
  const [happenings, csv] = [timeline("Takes and recognised movements"), h("span")];
  /** @type {Block[]} */
  let blocks = [];
  let request = 0;

  async function loadGlove() {
    const { id, sensors } = recording.gloves[glove.selectedIndex];
    offer(
      sensor,
      sensors.map((name) => [name, isGlove(sensors) ? `${name}: ${placeOf(name)}` : name]),
    );
    fill(csv, downloadLink(recording, "csv", { glove: id }));

    /** @type {[{ glove: string, label: string | null, start: number, end: number }[], MotionEvent[]]} */
    const [takes, events] = await Promise.all([
      get(`${route}/takes`),
      get(`${route}/events?${query({ glove: id, kind: "movement", limit: MOST_EVENTS })}`),
    ]);
    blocks = [
      ...takes
        .filter((take) => take.glove === id)
        .map(({ label, start, end }) => ({ lane: label === null ? "other motion" : `take: ${label}`, start, end })),
      ...events.map(({ movement, start, end, score }) => ({ lane: movement, start, end, text: String(score) })),
    ];
    await draw();
  }

  async function draw() {
    const { id, start, end } = recording.gloves[glove.selectedIndex];
    const seconds = Math.min(end - start, Number(length.value) || Infinity);
    const from = start + position.valueAsNumber * (end - start - seconds);
    position.disabled = seconds === end - start;
    const mine = ++request;

    /** @type {{ times: number[], channels: Envelope[] }} */
    const { times, channels } = await get(
      `${route}/traces?${query({ glove: id, sensor: sensor.value, from, to: from + seconds })}`,
    );
    if (mine !== request) {
      return;
    }

    /** @type {Axis} */
    const x = {
      range: [from - start, from - start + seconds],
      text: (value) => (seconds > 120 ? duration(value) : `${plain(value)} s`),
    };
    for (const { unit, chart } of charts) {
      const lines = channels
        .filter((channel) => channel.unit === unit)
        .map((channel) => ({
          style: STYLES[channel.name[1]],
          points: zigzag(
            times.map((time) => time - start),
            channel,
          ),
        }));
      const largest = 1.05 * Math.max(1, ...lines.flatMap(({ points }) => points.map(([, value]) => Math.abs(value ?? 0))));
      chart.draw({ x, y: { range: [-largest, largest] }, lines, leftPixels: LEFT_PIXELS });
    }
    happenings.draw(
      x,
      blocks.map((block) => ({ ...block, start: block.start - start, end: block.end - start })),
      { leftPixels: LEFT_PIXELS },
    );
  }

  loadGlove();
  const controls = actions(
    field("Glove", glove),
    field("Sensor", sensor),
    field("Show", length),
    field("Position", position),
    csv,
  );
  const figures = charts.map(({ title, chart }) => h("figure", {}, h("figcaption", {}, title), chart.element));
  const heading = { title: "Signals", class: "viewer", aside: legend({ first: "x", second: "y", third: "z" }) };
  return card(heading, controls, ...figures, happenings.element);
}

/**
 * A line through the least and the greatest value at each time, so that no peak is lost.
 * @param {number[]} times
 * @param {Envelope} envelope
 * @returns {Point[]}
 */
function zigzag(times, { min, max }) {
  return times.flatMap((time, index) => {
    const isFalling = (max[index] ?? 0) < (max[index - 1] ?? -Infinity);
    return (isFalling ? [max, min] : [min, max]).map((values) => /** @type {Point} */ ([time, values[index]]));
  });
}
