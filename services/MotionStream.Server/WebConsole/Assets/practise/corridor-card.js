/** @import { Attempt } from "../core/types.js" */
import { plain } from "../charts/axes.js";
import { legend, plot } from "../charts/plot.js";
import { partsOf } from "../core/anatomy.js";
import { fill, h, set, write } from "../core/dom.js";
import { keyedList } from "../core/keyed-list.js";
import { mark } from "../widgets/badge.js";
import { card } from "../widgets/layout.js";

const HEADROOM = 0.06;

/** The attempt over the reference's corridor: for the part to correct, or else the one that moves most, or the one chosen. */
export function corridorCard() {
  const [chart, caption] = [plot("The attempt over the reference corridor", "corridor"), h("figcaption")];
  const chips = h("div", { class: "chips" });
  const figure = h("figure", {}, h("div", { class: "actions spread" }, caption, chips), chart.element);
  const empty = h("p", { class: "empty" }, "Each attempt is drawn here, over the corridor of the teacher’s takes.");
  /** @type {Attempt | null} */
  let attempt = null;
  /** @type {string | undefined} */
  let chosen;

  const showChips = keyedList(
    chips,
    (/** @type {{ name: string, label: string, isShown: boolean }} */ part) => part.name,
    ({ name, label }) => {
      const element = h("button", { onclick: () => draw((chosen = name)) });
      return {
        element,
        update({ isShown }) {
          const isFaulty = attempt?.faults.some((fault) => fault.part === name);
          fill(set(element, { "aria-pressed": String(isShown) }), isFaulty && mark("warning"), label);
        },
      };
    },
  );

  /** @param {string | undefined} partName */
  function draw(partName) {
    [figure.hidden, empty.hidden] = [!attempt, Boolean(attempt)];
    if (!attempt) {
      return;
    }

    const { traces, faults, seconds } = attempt;
    const parts = partsOf(traces.map(({ sensor }) => sensor));
    const part = parts.find(({ name }) => name === partName) ?? parts.find(({ sensors }) => sensors.includes(traces[0].sensor));
    const fault = faults.find((candidate) => candidate.part === part?.name);
    const trace = traces.find(({ sensor }) => (fault ?? part)?.sensors.includes(sensor)) ?? traces[0];
    const timeOf = (/** @type {number} */ row) => (row / Math.max(1, trace.mean.length - 1)) * seconds;

    /** @type {[number, number, number][]} */
    const band = trace.mean.map((mean, row) => [timeOf(row), mean - trace.halfWidth[row], mean + trace.halfWidth[row]]);
    const values = [...band.flatMap(([, ...edges]) => edges), ...trace.attempt.flatMap((value) => value ?? [])];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const [instrument, axis] = trace.channel;
    write(
      caption,
      `Sensor ${trace.sensor}: ${instrument === "g" ? `turning about ${axis}, °/s` : `acceleration along ${axis}, g`}`,
    );
    showChips(parts.map((each) => ({ ...each, isShown: each === part })));
    chart.draw({
      x: { range: [0, seconds], text: (value) => `${plain(value)} s` },
      y: { range: [low - HEADROOM * (high - low), high + HEADROOM * (high - low)] },
      band,
      spans: fault ? [[fault.from * seconds, fault.to * seconds]] : [],
      lines: [
        { style: "guide", points: trace.mean.map((mean, row) => [timeOf(row), mean]) },
        { style: "first", points: trace.attempt.map((value, row) => [timeOf(row), value]) },
      ],
    });
  }

  const key = legend({ first: "your attempt", guide: "reference", band: "95% corridor", span: "to correct" });
  return {
    element: card({ title: "Attempt", class: "attempt", aside: key }, figure, empty),
    /** @param {Attempt | null} latest */
    show(latest) {
      [attempt, chosen] = [latest, latest?.movement === attempt?.movement ? chosen : undefined];
      draw(latest?.faults[0]?.part ?? chosen);
    },
  };
}
