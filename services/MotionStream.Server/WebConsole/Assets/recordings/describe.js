/** @import { Recording } from "../core/types.js" */
import { path, query, send, urlOf } from "../core/api.js";
import { h } from "../core/dom.js";
import { capitalised, count, dateAndTime } from "../core/format.js";
import { badge } from "../widgets/badge.js";
import { button } from "../widgets/forms.js";
import { confirmDeletion } from "../widgets/notices.js";

/** @param {Recording} recording */
export function titleOf({ name, startedAt }) {
  return name ?? dateAndTime(startedAt);
}

/**
 * A badge for a recording that is anything but whole and finished.
 * @param {Recording} recording
 */
export function flawOf({ state, framesDropped }) {
  if (state !== "finished") {
    return badge().update(state === "failed" ? "fault" : state === "recording" ? "idle" : "warning", capitalised(state));
  }
  return framesDropped > 0 && badge().update("warning", `${count(framesDropped, "frame")} dropped`);
}

/**
 * @param {Recording} recording
 * @param {"xdf" | "csv"} format
 * @param {{ glove?: string, isTerse?: boolean }} [options] A CSV file holds only one glove.
 */
export function downloadLink({ id }, format, { glove, isTerse } = {}) {
  const href = urlOf(`${path`recordings/${id}/download`}?${query({ format, glove })}`);
  const title = `Download ${format.toUpperCase()}`;
  return h("a", { class: "button quiet", href, download: true, title }, isTerse ? format.toUpperCase() : title);
}

/**
 * @param {Recording} recording
 * @param {() => unknown} onDeleted
 */
export function deleteButton(recording, onDeleted) {
  return button(
    "Delete",
    async () => {
      if (await confirmDeletion(`Delete ${titleOf(recording)}?`, "Its file, its takes and its events are deleted for good.")) {
        await send("DELETE", path`recordings/${recording.id}`);
        await onDeleted();
      }
    },
    { class: "quiet" },
  );
}
