/** @import { Point } from "../charts/plot.js" */
/** @import { MotionEvent } from "../core/types.js" */
/** @import { Panel } from "./registry.js" */
import { legend, plot } from "../charts/plot.js";
import { fill, h } from "../core/dom.js";
import { capitalised, number } from "../core/format.js";
import { card, figures, row, table } from "../widgets/layout.js";
import { gaitTrend } from "./gait-trend.js";
import { analyserNotices, fromZero, latest, timeAxis } from "./parts.js";

const SHOWN_SECONDS = 60;
const STYLES = ["first", "second"];

/** @type {Record<string, (stride: MotionEvent) => number | null>} */
const PHASES = {
  "Push-off": (stride) => stride.toeOff - stride.heelOff,
  "Back swing": (stride) => stride.midSwing - stride.toeOff,
  "Forward swing": (stride) => stride.heelStrike - stride.midSwing,
  "Placement": (stride) => stride.footFlat - stride.heelStrike,
  "Support": (stride) => stride.supportSeconds,
  "Step": (stride) => stride.stepSeconds,
};

/** @type {Panel} */
export function panel(feed) {
  const pace = figures("Strides a second", "Tempo score", "Rhythm", "Rhythm score");
  const [chart, key, phases] = [plot("Stride time of each foot, in seconds"), h("div"), table("Foot", ...Object.keys(PHASES))];
  const note = h(
    "p",
    { class: "hint" },
    "Medians of the last minute of walking, over a chart of stride times. The scores, 1 to 10, are indicative.");
  const walking = h("div", { class: "column" }, pace.element, phases.element, chart.element, note);
  const empty = h("p", { class: "empty" }, "No walking yet. Gait needs a sensor on a foot.");
  const trend = gaitTrend(feed.gloveId);

  feed.onEvents("stride", (all) => {
    const strides = latest(all, SHOWN_SECONDS);
    [walking.hidden, empty.hidden] = [strides.length === 0, strides.length > 0];
    const usual = (/** @type {string} */ name) => median(strides.map((stride) => stride[name]));
    pace.update(
      number(usual("tempo"), 2), number(usual("tempoScore"), 1), number(usual("rhythm"), 2), number(usual("rhythmScore"), 1));

    const feet = [...new Set(strides.map(footOf))].sort().slice(0, STYLES.length)
      .map((name, index) => ({ name, style: STYLES[index], own: strides.filter((stride) => footOf(stride) === name) }));
    fill(key, legend(Object.fromEntries(feet.map(({ style, name }) => [style, name]))));
    fill(
      phases.body,
      ...feet.map(({ name, own }) => row(name, ...Object.values(PHASES).map((phase) => inMilliseconds(own.map(phase))))));

    const lines = feet.map(({ style, own }) => (
      { style, dots: true, points: own.map((stride) => /** @type {Point} */ ([stride.heelStrike, stride.strideSeconds])) }));
    chart.draw({ x: timeAxis(strides, SHOWN_SECONDS), y: fromZero(lines.flatMap(({ points }) => points), 1.5), lines });
    trend.refresh();
  });
  return card({ title: "Gait", aside: key }, analyserNotices(feed, "gait"), empty, walking, trend.element);
}

/** @param {MotionEvent} stride */
function footOf({ side, sensor }) {
  return side ? capitalised(side) : `Sensor ${sensor}`;
}

/** @param {(number | null)[]} seconds */
function inMilliseconds(seconds) {
  const middle = median(seconds);
  return number(middle && 1000 * middle, 0, "ms");
}

/** @param {(number | null)[]} values */
function median(values) {
  const known = values.filter((value) => value !== null).sort((first, second) => first - second);
  return known.length === 0 ? null : known[known.length >> 1];
}
