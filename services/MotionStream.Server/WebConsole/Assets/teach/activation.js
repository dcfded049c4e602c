/** @import { Model } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { path, send } from "../core/api.js";
import { count } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { button } from "../widgets/forms.js";
import { notify } from "../widgets/notices.js";

/**
 * Gives gloves a model.
 * @param {Model | undefined} model
 * @param {string[]} gloves
 */
export async function activate(model, gloves) {
  if (model) {
    await send("POST", path`models/${model.id}/activation`, { gloves });
    notify(`${model.name} is active on ${gloves.length === 1 ? "this glove" : count(gloves.length, "glove")}.`);
  }
}

/**
 * The controls that put a model on this glove, or on all that are connected.
 * @param {PageContext} context
 * @param {() => Model | undefined} model
 */
export function activation({ id, live }, model) {
  let gloveIds = [id];
  /** @type {string | null | undefined} */
  let activeId;
  const here = button("Activate on this glove", () => activate(model(), [id]), { class: "primary" });
  const everywhere = button("Activate on all gloves", () => activate(model(), gloveIds), { hidden: true });
  const active = badge().update("fine", "Active on this glove");

  function update() {
    here.hidden = model()?.id === activeId;
    active.hidden = !here.hidden;
  }

  live.on("lab", ({ gloves }) => {
    gloveIds = gloves.map((glove) => glove.id);
    everywhere.hidden = gloves.length < 2;
  });
  live.on("model", (running) => {
    activeId = running?.id ?? null;
    update();
  });
  return { controls: [here, active, everywhere], update };
}
