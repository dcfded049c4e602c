/** @import { ActiveModel } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { h } from "../core/dom.js";
import { offer } from "../widgets/forms.js";
import { changeSettings } from "../widgets/wearing.js";

/**
 * The movement to practise. It is the glove's exercise, so every window shows the same one. The window that chose it ends it on
 * leaving, since the glove reports no other movement meanwhile.
 * @param {PageContext} context
 * @param {() => void} onChange
 */
export function exerciseChoice({ id, live, signal }, onChange) {
  const select = h("select");
  /** @type {ActiveModel | null} */
  let model = null;
  let [shown, chosenHere] = ["", ""];

  /** @param {string} movement */
  function show(movement) {
    offer(select, [["", "Any movement"], ...(model?.movements ?? []).map((name) => [name, name])], movement);
    if (select.value !== shown) {
      shown = select.value;
      onChange();
    }
  }

  select.addEventListener("change", async () => {
    const [before, movement] = [shown, select.value];
    show(movement);

    // A classic model has no exercises, so then the page only counts the chosen movement.
    if (model?.method === "adaptive") {
      chosenHere = movement;
      await changeSettings(id, { exercise: movement || null }).catch((error) => {
        show(before);
        throw error;
      });
    }
  });
  live.on("model", (running) => {
    model = running;
    show(model?.method === "adaptive" ? (model.exercise ?? "") : shown);
  });

  function end() {
    if (chosenHere !== "" && chosenHere === shown) {
      chosenHere = "";
      changeSettings(id, { exercise: null }, { keepalive: true });
    }
  }
  addEventListener("pagehide", end, { signal });
  signal.addEventListener("abort", end);
  return select;
}
