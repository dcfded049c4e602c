/** @import { Fault, MotionEvent } from "../core/types.js" */
import { handOutline, positionOf } from "../charts/hand.js";
import { HAND, isGlove } from "../core/anatomy.js";
import { fill, h, set, svg, write } from "../core/dom.js";
import { capitalised } from "../core/format.js";
import { mark } from "../widgets/badge.js";

/** The one thing to do better next time: in words, and on the hand. */
export function correctionCard() {
  const [hand, pointer] = [handOutline(), svg("g")];
  const [headline, detail] = [h("h2"), h("p")];
  hand.append(pointer);
  hand.ariaHidden = "true";

  return {
    element: h(
      "section",
      { class: "card correction", "aria-label": "Correction" },
      hand,
      h("div", { "aria-live": "polite" }, headline, detail),
    ),
    /** @param {string[]} sensors */
    setSensors: (sensors) => set(hand, { hidden: !isGlove(sensors) }),
    /**
     * @param {MotionEvent | undefined} attempt
     * @param {string} placeholder
     */
    show(attempt, placeholder) {
      /** @type {Fault | undefined} */
      const fault = attempt?.faults?.[0];
      const part = HAND.find(({ name }) => name === fault?.part);
      hand
        .querySelectorAll("[data-part]")
        .forEach((shape) => set(shape, { "data-faulty": shape.getAttribute("data-part") === fault?.part }));
      fill(
        pointer,
        part &&
          svg(
            "g",
            { transform: `translate(${positionOf(part.sensors.at(-1) ?? "")}) scale(1.7) translate(-8 -8)` },
            mark("warning"),
          ),
      );
      if (fault) {
        fill(headline, capitalised(fault.part));
        write(detail, capitalised(`${fault.advice.replace(`${fault.part}: `, "")}.`));
      } else if (attempt?.tempo || attempt?.confidence || attempt?.range) {
        fill(headline, mark("fine"), "Nothing to correct");
        write(detail, "No part strayed from the reference.");
      } else {
        fill(headline);
        write(detail, attempt ? "This model scores movements, but does not say what to correct." : placeholder);
      }
    },
  };
}
