/** @import { MotionEvent } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { lastSeconds } from "../charts/axes.js";
import { LIVE_SECONDS, livePicture } from "../charts/live-picture.js";
import { timeline } from "../charts/timeline.js";
import { h, write } from "../core/dom.js";
import { currentMovements, EventLog } from "../core/event-log.js";
import { count, milliseconds, number, percent } from "../core/format.js";
import { analyserPanels } from "../panels/host.js";
import { gloveHeading } from "../widgets/glove-heading.js";
import { card, figures } from "../widgets/layout.js";
import { recentMovements } from "../widgets/recent-movements.js";
import { wearingBanners } from "../widgets/wearing.js";
import { fitCard } from "./fit-card.js";
import { sensorsCard } from "./sensors-card.js";
import { settingsCard } from "./settings-card.js";
import { tracesCard } from "./traces-card.js";

const TIMELINE_SECONDS = 60;

// A model with more movements than this shows lanes only for those that occur.
const STANDING_LANES = 12;

/** @param {PageContext} context */
export function glovePage(context) {
  const { id, live } = context;
  const log = new EventLog(id, live);
  const traces = tracesCard(live);
  const link = figures("Rate", "Loss", "Latency", "Frames lost");
  const node = figures("Node");
  node.element.hidden = true;
  link.element.classList.add("live");
  live.on("glove", (glove) => {
    node.element.hidden = !glove?.node;
    node.update(glove?.node ?? "");
    const lost = glove && `${glove.protocol === "text" ? "≈ " : ""}${glove.framesLost.toLocaleString()}`;
    link.update(
      ...(glove && lost
        ? [number(glove.rateHertz, 1, "Hz"), percent(glove.recentLoss), milliseconds(glove.latencySeconds), lost]
        : []),
    );
  });

  return h(
    "div",
    { class: "page" },
    gloveHeading("glove", context, link.element, node.element),
    wearingBanners(context),
    h(
      "div",
      { class: "glove-columns" },
      h("div", { class: "column" }, sensorsCard(live, traces.select), fitCard(context), settingsCard(context)),
      h(
        "div",
        { class: "column" },
        analyserPanels(context, log),
        pictureCard(context),
        traces.element,
        movementsCard(context, log),
      ),
    ),
  );
}

/** @param {PageContext} context */
function pictureCard({ live }) {
  const size = h("span", { class: "hint" });
  live.on("layout", ({ channels }) => write(size, `${count(channels.length, "channel")}, last ${LIVE_SECONDS} s`));
  const key = h("p", { class: "picture-key hint" }, "negative", h("i"), "positive", h("i", { class: "missing" }), "missing");
  return card({ title: "All channels", aside: size }, livePicture(live), key);
}

/**
 * @param {PageContext} context
 * @param {EventLog} log
 */
function movementsCard(context, log) {
  const [chart, modelName] = [timeline("Movements over the last minute, with their scores"), h("span", { class: "hint" })];
  /** @type {MotionEvent[]} */
  let events = [];
  /** @type {string[]} */
  let lanes = [];

  log.watch((all) => (events = all));
  context.live.on("model", (model) => {
    lanes = model && model.movements.length <= STANDING_LANES ? model.movements : [];
    write(modelName, model ? `Model: ${model.name}` : "");
  });
  context.live.on("glove", (glove) => {
    const now = glove?.timeSeconds ?? 0;
    const blocks = currentMovements(events, now).map(({ movement, start, end, score }) => ({
      lane: movement,
      start: start - now,
      end: end - now,
      text: String(score),
    }));
    chart.draw(lastSeconds(TIMELINE_SECONDS), blocks, { standingLanes: lanes });
  });
  chart.element.classList.add("live");
  return card({ title: "Movements", aside: modelName }, chart.element, recentMovements(context, log));
}
