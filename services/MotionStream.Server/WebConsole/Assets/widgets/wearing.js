/** @import { ActiveModel, FitWarning, GloveSettings } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { path, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { capitalised } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { mark } from "./badge.js";
import { button, field, offer } from "./forms.js";
import { actions } from "./layout.js";
import { refitButton } from "./refit-dialog.js";

export const SIDES = [
  ["right", "Right"],
  ["left", "Left"],
];

/**
 * Changes some of a glove's settings, and leaves the others.
 * @param {string} id
 * @param {Partial<GloveSettings>} change
 * @param {RequestInit} [options]
 */
export function changeSettings(id, change, options) {
  return send("PATCH", path`gloves/${id}/settings`, change, options);
}

/**
 * The hand that a glove is on. A choice is saved at once, and one made elsewhere shows here.
 * @param {PageContext} context
 */
export function sideField({ id, live }) {
  const options = [["", "Not stated"], ...SIDES];
  const select = offer(h("select"), options);
  let saved = "";
  select.addEventListener("change", () =>
    changeSettings(id, { side: select.value || null }).catch((error) => {
      select.value = saved;
      throw error;
    }),
  );
  live.on("settings", ({ side }) => offer(select, options, (saved = side ?? "")));
  return field("Hand", select);
}

/**
 * What keeps a glove from recognising as usual, each with the way out.
 * @param {PageContext} context
 * @param {{ showsExercise?: boolean }} [choices] Practise has the exercise in its heading instead.
 */
export function wearingBanners(context, { showsExercise = true } = {}) {
  const { id, live } = context;
  const [exerciseText, warnings] = [h("span"), h("div", { class: "column" })];
  const exercise = h(
    "p",
    { class: "banner", "data-condition": "idle", hidden: true },
    mark("idle"),
    exerciseText,
    button("End exercise", () => changeSettings(id, { exercise: null }), { class: "quiet" }),
  );
  const refit = refitButton(context, { class: "quiet" });
  /** @type {string | null | undefined} */
  let side;
  /** @type {ActiveModel | null} */
  let model = null;

  /** @param {FitWarning} warning */
  function warningView({ cause, message }) {
    const other = (side ?? model?.side) === "left" ? "right" : "left";
    const remedy =
      cause === "other_hand"
        ? button(`It is a ${other} hand`, () => changeSettings(id, { side: other }), { class: "quiet" })
        : refit;
    const again = button("Check again", () => send("DELETE", path`gloves/${id}/warnings`), { class: "quiet" });
    const text = h("span", {}, `${capitalised(message)}.`);
    return { element: h("div", { class: "banner", "data-condition": "warning" }, mark("warning"), text, actions(remedy, again)) };
  }

  const showWarnings = keyedList(warnings, (/** @type {FitWarning} */ warning) => warning.message, warningView);
  live.on("lab", ({ gloves }) => showWarnings(gloves.find((glove) => glove.id === id)?.warnings ?? []));
  live.on("settings", (settings) => (side = settings.side));
  live.on("model", (running) => {
    model = running;
    exercise.hidden = !showsExercise || !model?.exercise;
    write(exerciseText, `This glove is set to the exercise ${model?.exercise}, so it reports no other movement.`);
  });
  return h("div", { class: "column wearing", role: "status" }, warnings, exercise);
}
