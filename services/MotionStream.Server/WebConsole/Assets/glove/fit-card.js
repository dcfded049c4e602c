/** @import { PageContext } from "../shell/pages.js" */
import { h, write } from "../core/dom.js";
import { turnedSensors } from "../core/format.js";
import { button } from "../widgets/forms.js";
import { actions, card } from "../widgets/layout.js";
import { refitButton } from "../widgets/refit-dialog.js";
import { changeSettings, sideField } from "../widgets/wearing.js";

/**
 * How the glove is worn, compared with how its model was taught.
 * @param {PageContext} context
 */
export function fitCard(context) {
  const { id, live } = context;
  const [taught, turned] = [h("p", { class: "hint" }), h("p", { class: "hint" })];
  const forget = button("Forget the re-fit", () => changeSettings(id, { refit: null }), { class: "quiet", hidden: true });

  live.on("model", (model) => {
    taught.hidden = !model;
    write(
      taught,
      model?.side
        ? `The model was taught as a ${model.side} hand, and is mirrored for the other.`
        : "A classic model takes no account of the hand or of a re-fit.",
    );
  });
  live.on("settings", ({ refit }) => {
    forget.hidden = !refit;
    write(turned, refit ? `Turned back: ${turnedSensors(refit)}.` : "The sensors are taken to sit as they were taught.");
  });
  return card({ title: "Fit" }, sideField(context), taught, turned, actions(refitButton(context), forget));
}
