/** @import { Point } from "../charts/plot.js" */
import { legend, plot } from "../charts/plot.js";
import { get, path } from "../core/api.js";
import { fill, h, write } from "../core/dom.js";
import { dateAndTime, number } from "../core/format.js";
import { row, table } from "../widgets/layout.js";

const REFRESH_MS = 10_000;
const LISTED_VISITS = 8;

/** @typedef {{ centre: number, deviation: number, low: number, high: number }} Spread */
/** @typedef {{ strides: number, strideSeconds: Spread | null, tempoScore: number | null, rhythmScore: number | null }} Summary */
/** @typedef {{ visits: { at: string, summary: Summary }[], description: string }} History */

/**
 * The gait of whoever wears a glove, from visit to visit.
 * @param {string} gloveId
 */
export function gaitTrend(gloveId) {
  const verdict = h("p", { class: "hint" });
  const chart = plot("Stride time by visit, in seconds");
  const list = table("Visit", "Began", "Strides", "Stride", "Tempo score", "Rhythm score");
  const key = legend({ first: "stride time, s", band: "95% of strides" });
  const results = h("div", { class: "column", hidden: true }, key, chart.element, list.element);
  const element = h("div", { class: "column" }, h("h3", {}, "Over visits"), verdict, results);
  let isWaiting = false;

  async function load() {
    const { person } = await get(path`gloves/${gloveId}/settings`);
    /** @type {History} */
    const { visits, description } = person
      ? await get(path`people/${person}/gait`)
      : { visits: [], description: "Name the person in this glove’s settings to keep their strides and see the trend." };
    write(verdict, description);

    const timed =
      visits.flatMap(({ summary }, index) => (summary.strideSeconds ? [{ visit: index + 1, ...summary.strideSeconds }] : []));
    results.hidden = timed.length === 0;
    fill(list.body, ...visits.map(visitRow).slice(-LISTED_VISITS).reverse());
    const every = Math.ceil(visits.length / LISTED_VISITS);
    chart.draw({
      x: { range: [0.8, visits.length + 0.2], ticks: timed.map(({ visit }) => visit).filter((visit) => visit % every === 0) },
      y: { range: [Math.min(2, ...timed.map(({ low }) => low)) - 0.02, Math.max(0, ...timed.map(({ high }) => high)) + 0.02] },
      lines: [{ style: "first", dots: true, points: timed.map(({ visit, centre }) => /** @type {Point} */ ([visit, centre])) }],
      band: timed.map(({ visit, low, high }) => [visit, low, high]),
    });
  }

  const show = () => load().catch((error) => write(verdict, error.message));
  show();
  return {
    element,
    /** Loads again in a while, so that a walk costs one request for many strides, and its last ones are stored by then. */
    refresh() {
      if (!isWaiting) {
        isWaiting = true;
        setTimeout(() => {
          isWaiting = false;
          if (element.isConnected) {
            show();
          }
        }, REFRESH_MS);
      }
    },
  };
}

/**
 * @param {History["visits"][number]} visit
 * @param {number} index
 */
function visitRow({ at, summary: { strides, strideSeconds, tempoScore, rhythmScore } }, index) {
  const stride = strideSeconds && `${number(1000 * strideSeconds.centre)} ± ${number(1000 * strideSeconds.deviation, 0, "ms")}`;
  return row(
    String(index + 1), dateAndTime(at), String(strides), stride ?? number(null), number(tempoScore, 1), number(rhythmScore, 1));
}
