/** @import { Axis } from "../charts/axes.js" */
/** @import { Point } from "../charts/plot.js" */
/** @import { Live } from "../core/live.js" */
/** @import { Lab } from "../core/types.js" */
import { lastSeconds, plain } from "../charts/axes.js";
import { legend, plot } from "../charts/plot.js";
import { h } from "../core/dom.js";
import { milliseconds } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { card, figures } from "../widgets/layout.js";

const SHOWN_SECONDS = 60;
const LOWEST_SECONDS = 0.00002;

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
      verdict.update(
        p99Seconds > budgetSeconds ? "warning" : "fine",
        `${p99Seconds > budgetSeconds ? "Over" : "Within"} ${budget}`,
      );
    }

    /** @type {(name: "p50Seconds" | "p99Seconds") => Point[]} */
    const line = (name) => history.map((past) => [past.atSeconds - now, past[name] === null ? null : decadeOf(past[name])]);
    const highest = Math.max(budgetSeconds, ...history.map((past) => past.p99Seconds ?? 0));
    chart.draw({
      x: lastSeconds(SHOWN_SECONDS),
      y: logarithmicAxis(highest),
      lines: [
        {
          style: "guide",
          points: [
            [-SHOWN_SECONDS, decadeOf(budgetSeconds)],
            [0, decadeOf(budgetSeconds)],
          ],
        },
        { style: "second", points: line("p50Seconds") },
        { style: "first", points: line("p99Seconds") },
      ],
    });
  });

  const heading = { title: "Latency", class: "latency", aside: legend({ first: "p99", second: "p50", guide: "budget" }) };
  return card(heading, h("div", {}, quantiles.element, verdict.element), chart.element);
}

/**
 * The usual latency is a hundredth of the budget, and a stall a hundred times it; only a logarithmic scale shows both.
 * @param {number} highestSeconds
 * @returns {Axis}
 */
function logarithmicAxis(highestSeconds) {
  const top = decadeOf(2 * highestSeconds);
  const ticks = (top > 2.5 ? [-1, 1, 3, 5] : [-1, 0, 1, 2]).filter((decade) => decade <= top);
  return { range: [decadeOf(LOWEST_SECONDS), top], ticks, text: (decade) => plain(10 ** decade) };
}

/** @param {number} seconds */
function decadeOf(seconds) {
  return Math.log10(Math.max(LOWEST_SECONDS, seconds) * 1000);
}
