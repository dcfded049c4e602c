/** @import { Capture } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { h } from "../core/dom.js";
import { EventLog } from "../core/event-log.js";
import { gloveHeading } from "../widgets/glove-heading.js";
import { card } from "../widgets/layout.js";
import { notify } from "../widgets/notices.js";
import { recentMovements } from "../widgets/recent-movements.js";
import { wearingBanners } from "../widgets/wearing.js";
import { Lesson } from "./lesson.js";
import { modelsCard } from "./models-card.js";
import { otherMotionCard } from "./other-motion-card.js";
import { recordCard } from "./record-card.js";
import { reviewCard } from "./review-card.js";
import { trainCard } from "./train-card.js";

/**
 * Without a glove, it teaches from uploaded recordings.
 * @param {PageContext} context
 */
export function teachPage(context) {
  const { id, live } = context;
  const lesson = new Lesson();
  live.on("link", (isFresh) => isFresh && Promise.all([lesson.loadTakes(), lesson.loadModels()]));
  followCaptures(context, lesson);

  const examples = [recordCard(context, lesson), otherMotionCard(context, lesson), reviewCard(lesson)];
  const outcome = [trainCard(context, lesson), id !== "" && trialCard(context, lesson)];
  return h(
    "div",
    { class: "page" },
    id ? gloveHeading("teach", context) : h("header", { class: "heading" }, h("h1", {}, "Teach")),
    id !== "" && wearingBanners(context),
    h("div", { class: "steps" }, ...[examples, outcome].map((cards) => h("div", { class: "column" }, ...cards))),
    modelsCard(context, lesson),
  );
}

/**
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
function trialCard(context, lesson) {
  return card(
    { title: "Try it", class: "step", aside: h("span", { class: "hint" }, "Mark what should not have been recognised") },
    recentMovements(context, new EventLog(context.id, context.live), () => lesson.loadTakes()),
  );
}

/**
 * Shows each take under Review as it comes.
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
function followCaptures({ live }, lesson) {
  /** @type {Capture | null | undefined} */
  let previous;
  live.on("capture", (capture) => {
    if (capture?.purpose === "takes" && previous !== undefined) {
      if (previous?.running && capture.error) {
        notify(capture.error, "fault");
      }
      if (capture.id !== previous?.id || capture.taken !== previous.taken) {
        lesson.loadTakes().then(() => lesson.review(capture.label));
      }
    }
    previous = capture;
  });
}
