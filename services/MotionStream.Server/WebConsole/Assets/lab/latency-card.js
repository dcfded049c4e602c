/** @import { Point } from "../charts/plot.js" */
/** @import { Live } from "../core/live.js" */
/** @import { Lab } from "../core/types.js" */
import { lastSeconds } from "../charts/axes.js";
import { legend, plot } from "../charts/plot.js";
import { h } from "../core/dom.js";
import { milliseconds } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { card, figures } from "../widgets/layout.js";

const SHOWN_SECONDS = 60;

// Overviews come every second, so a longer step is a time when the page was not listening.
const GAP_SECONDS = 3;

/** @param {Live} live */
export function latencyCard(live) {
  const [quantiles, verdict, chart] = [figures("p50", "p99"), badge(), plot("Latency in milliseconds over the last minute")];
  /** @type {({ atSeconds: number } & Lab["latency"])[]} */
  let history = [];

  live.on("lab", ({ latency }) => {
    const { p50Seconds, p99Seconds, budgetSeconds } = latency;
    const now = performance.now() / 1000;
    const isGap = now - (history.at(-1)?.atSeconds ?? now) > GAP_SECONDS;
    history = history.filter(({ atSeconds }) => now - atSeconds <= SHOWN_SECONDS);
    history.push({ ...latency, ...(isGap && { p50Seconds: null, p99Seconds: null }), atSeconds: now });

    const budget = `the budget of ${Number((budgetSeconds * 1000).toFixed(1))} ms`;
    quantiles.update(milliseconds(p50Seconds), milliseconds(p99Seconds));
    if (p99Seconds === null) {
      verdict.update("idle", "No frames to measure");
    } else {
      verdict.update(p99Seconds > budgetSeconds ? "warning" : "fine", `${p99Seconds > budgetSeconds ? "Over" : "Within"} ${budget}`);
    }

    /** @type {(name: "p50Seconds" | "p99Seconds") => Point[]} */
    const line = (name) => history.map((past) => [past.atSeconds - now, past[name] === null ? null : past[name] * 1000]);
    const highest = Math.max(budgetSeconds, ...history.map((past) => past.p99Seconds ?? 0));
    chart.draw({
      x: lastSeconds(SHOWN_SECONDS),
      y: { range: [0, highest * 1100] },
      lines: [
        { style: "guide", points: [[-SHOWN_SECONDS, budgetSeconds * 1000], [0, budgetSeconds * 1000]] },
        { style: "second", points: line("p50Seconds") },
        { style: "first", points: line("p99Seconds") },
      ],
    });
  });

  const heading = { title: "Latency", class: "latency", aside: legend({ first: "p99", second: "p50", guide: "budget" }) };
  return card(heading, h("div", {}, quantiles.element, verdict.element), chart.element);
}
