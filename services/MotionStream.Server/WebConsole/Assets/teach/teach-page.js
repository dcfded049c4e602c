/** @import { PageContext } from "../shell/pages.js" */
import { h } from "../core/dom.js";
import { EventLog } from "../core/event-log.js";
import { gloveHeading } from "../widgets/glove-heading.js";
import { card } from "../widgets/layout.js";
import { recentMovements } from "../widgets/recent-movements.js";
import { Lesson } from "./lesson.js";
import { modelsCard } from "./models-card.js";
import { recordCard } from "./record-card.js";
import { reviewCard } from "./review-card.js";
import { trainCard } from "./train-card.js";

/** @param {PageContext} context */
export function teachPage(context) {
  const lesson = new Lesson();
  const trial = card(
    { title: "Try it", class: "step", aside: h("span", { class: "hint" }, "Mark what should not have been recognised") },
    recentMovements(context, new EventLog(context.id, context.live), () => lesson.loadTakes()),
  );
  context.live.on("link", (isFresh) => isFresh && Promise.all([lesson.loadTakes(), lesson.loadModels()]));

  const steps = h("div", { class: "steps" }, recordCard(context, lesson), reviewCard(lesson), trainCard(context, lesson), trial);
  return h("div", { class: "page" }, gloveHeading("teach", context), steps, modelsCard(context, lesson));
}
