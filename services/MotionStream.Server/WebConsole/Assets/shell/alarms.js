/** @import { Live } from "../core/live.js" */
/** @import { Lab } from "../core/types.js" */
import { send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { keyedList } from "../core/keyed-list.js";
import { mark } from "../widgets/badge.js";
import { button } from "../widgets/forms.js";

/**
 * The lab's alarms, above every page.
 * @param {boolean} isReadOnly
 */
export function alarmList(isReadOnly) {
  const element = h("div", { class: "alarms" });

  // An alarm stays the same one while the count in it rises.
  const keyOf = (/** @type {Lab["alarms"][0]} */ alarm) => alarm.text.replace(/[\d,]/g, "");
  const show = keyedList(element, keyOf, ({ kind, condition }) => {
    const text = h("span");
    const dismiss =
      kind === "recorder" && !isReadOnly && button("Dismiss", () => send("DELETE", "recorder/alarm"), { class: "quiet" });
    const banner = h("p", { class: "banner", "data-condition": condition }, mark(condition), text, dismiss);
    return { element: banner, update: (alarm) => write(text, alarm.text) };
  });
  return { element, follow: (/** @type {Live} */ live) => live.on("lab", (lab) => show(lab.alarms)) };
}
