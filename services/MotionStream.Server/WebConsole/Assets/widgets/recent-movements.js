/** @import { EventLog } from "../core/event-log.js" */
/** @import { MotionEvent } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { path, send } from "../core/api.js";
import { h, set, write } from "../core/dom.js";
import { currentMovements, keyOf } from "../core/event-log.js";
import { ago } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { button } from "./forms.js";
import { row, table } from "./layout.js";
import { notify } from "./notices.js";

const SHOWN = 5;

/**
 * A glove's latest movements, each of which can be marked as a false alarm while the service still holds its frames.
 * @param {PageContext} context
 * @param {EventLog} log
 * @param {() => unknown} [onMarked]
 */
export function recentMovements({ id, live }, log, onMarked) {
  const list = table("Movement", "Score", "When", "");
  const empty = h("p", { class: "empty" });
  /** @type {MotionEvent[]} */
  let events = [];
  let [nowSeconds, heldFrom] = [0, Infinity];

  /** @param {MotionEvent} event */
  function movementRow(event) {
    const age = h("span", { class: "hint" });
    const markButton = button(
      "False alarm",
      async () => {
        await send("POST", path`gloves/${id}/false-alarms`, { start: event.start, end: event.end });
        markButton.replaceWith(h("span", { class: "hint" }, "Marked"));
        notify("Kept as other motion. Train again to use it.");
        await onMarked?.();
      },
      { class: "quiet" },
    );
    const update = () => {
      const isHeld = event.start >= heldFrom;
      write(age, ago(nowSeconds - event.end));
      set(markButton, {
        disabled: !isHeld,
        title: !isHeld && "Frames are kept for a minute, and only while the glove is watched.",
      });
    };
    return { element: row(h("strong", {}, event.movement), String(event.score), age, markButton), update };
  }

  const showRows = keyedList(list.body, keyOf, movementRow);
  function show() {
    // Rows must not slide away under a pointer that is about to press one.
    if (!list.body.querySelector("button:hover, button:focus-visible") || matchMedia("(hover: none)").matches) {
      const movements = currentMovements(events, nowSeconds).slice(-SHOWN).reverse();
      showRows(movements);
      [list.element.hidden, empty.hidden] = [movements.length === 0, movements.length > 0];
    }
  }

  log.watch((all) => {
    events = all;
    show();
  });
  live.on("glove", (glove) => {
    nowSeconds = glove?.timeSeconds ?? nowSeconds;
    show();
  });
  live.on("frames", (frames) => (heldFrom = frames.heldFrom));
  live.on("model", (model) =>
    write(empty, model ? "Nothing recognised yet." : "This glove has no model, so nothing is recognised."),
  );
  return h("div", { class: "recent-movements live" }, list.element, empty);
}
