/** @import { MotionEvent } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { h, write } from "../core/dom.js";
import { button, field } from "../widgets/forms.js";
import { gloveHeading } from "../widgets/glove-heading.js";
import { wearingBanners } from "../widgets/wearing.js";
import { corridorCard } from "./corridor-card.js";
import { correctionCard } from "./correction-card.js";
import { exerciseChoice } from "./exercise-choice.js";
import { scoreCard } from "./score-card.js";

/** @param {PageContext} context */
export function practisePage(context) {
  const { live } = context;
  const [score, correction, corridor] = [scoreCard(), correctionCard(), corridorCard()];
  const target = exerciseChoice(context, restart);
  const aside = h("p", { class: "hint", role: "status" });
  /** @type {MotionEvent[]} */
  let attempts = [];
  let hasModel = false;

  function restart() {
    attempts = [];
    write(aside, "");
    show();
    corridor.show(null);
  }

  function show() {
    const prompt = target.value ? "Try it, even if you get only part of the way." : "Make a movement.";
    score.show(attempts, hasModel ? target.value || "Ready" : "No model");
    correction.show(attempts.at(-1), hasModel ? prompt : "Teach this glove a movement first.");
  }

  live.on("model", (model) => {
    hasModel = model !== null;
    show();
  });
  live.on("layout", ({ channels }) => correction.setSensors([...new Set(channels.flatMap(({ sensor }) => sensor ?? []))]));
  live.on("event", (event) => {
    if (event.kind === "movement") {
      const counts = target.value === "" || event.movement === target.value;
      write(aside, counts ? "" : `That was ${event.movement}, so it did not count.`);
      if (counts) {
        attempts.push(event);
        show();
      }
    }
  });
  live.on("attempt", (attempt) => attempt.start === attempts.at(-1)?.start && corridor.show(attempt));

  restart();
  score.element.append(aside);
  const heading = gloveHeading("practise", context, field("Practise", target), button("Start again", restart));
  return h(
    "div",
    { class: "page" },
    heading,
    wearingBanners(context, { showsExercise: false }),
    h("div", { class: "practise live" }, score.element, correction.element, corridor.element),
  );
}
