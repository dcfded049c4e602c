/** @import { EventLog } from "../core/event-log.js" */
/** @import { Glove, MotionEvent } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
/** @import { PanelFeed } from "./registry.js" */
import { fill, h } from "../core/dom.js";
import { capitalised } from "../core/format.js";
import { mark } from "../widgets/badge.js";
import { PANELS } from "./registry.js";

/**
 * The panels of the analysers that run on a glove, and the reason for each that cannot.
 * @param {PageContext} context
 * @param {EventLog} log
 */
export function analyserPanels(context, log) {
  const { live } = context;
  const element = h("div", { class: "column panels live" });
  /** @type {Map<string, MotionEvent>} */
  const readings = new Map();
  let [shown, replaced] = ["[]", new AbortController()];

  /** @param {Glove["analysers"]} analysers */
  async function show(analysers) {
    replaced.abort();
    const { signal } = (replaced = new AbortController());
    const feed = feedOf(context, log, readings, signal);
    const panels = await Promise.all(
      analysers.map(async ({ name, reason }) =>
        reason === null
          ? (await PANELS[name]?.())?.panel(feed)
          : h(
              "p",
              { class: "banner", "data-condition": "fault" },
              mark("fault"),
              `${capitalised(name)} is not running: ${reason}`,
            ),
      ),
    );
    if (!signal.aborted) {
      fill(element, ...panels);
    }
  }

  live.on("reading", (reading) => readings.set(reading.kind, reading));
  live.on("glove", (glove) => {
    const analysers = glove?.analysers ?? [];
    if (JSON.stringify(analysers) !== shown) {
      shown = JSON.stringify(analysers);
      show(analysers);
    }
  });
  return element;
}

/**
 * @param {PageContext} context
 * @param {EventLog} log
 * @param {Map<string, MotionEvent>} readings The latest of each kind, which may have come before the panel loaded.
 * @param {AbortSignal} signal
 * @returns {PanelFeed}
 */
function feedOf({ id, live }, log, readings, signal) {
  return {
    gloveId: id,
    onEvents: (kind, listener) => log.watch((events) => listener(events.filter((event) => event.kind === kind)), signal),
    onReading(kind, listener) {
      live.on("reading", (reading) => reading.kind === kind && listener(reading), signal);
      const latest = readings.get(kind);
      if (latest) {
        listener(latest);
      }
    },
  };
}
