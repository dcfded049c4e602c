/** @import { Recording } from "../core/types.js" */
import { getPage, path, query } from "../core/api.js";
import { fill, h, write } from "../core/dom.js";
import { bytes, count, dateAndTime, duration } from "../core/format.js";
import { button } from "../widgets/forms.js";
import { actions, card, row, table } from "../widgets/layout.js";
import { deleteButton, downloadLink, flawOf, titleOf } from "./describe.js";
import { showUploadDialog } from "../widgets/upload-dialog.js";

const PAGE_LENGTH = 10;

/** @param {() => Promise<unknown>} onChange Told of an upload or a deletion. */
export function listCard(onChange) {
  const list = table("Name", "Person", "Started", "Length", "Gloves", "Size", "");
  const empty = h("p", { class: "empty", hidden: true }, "No recordings yet. Start one above, or upload a file.");
  const [newer, older] = [
    button("Newer", () => turn(-1), { class: "quiet" }),
    button("Older", () => turn(1), { class: "quiet" }),
  ];
  const place = h("span", { class: "hint" });
  const pager = h("div", { class: "actions pager", hidden: true }, place, newer, older);
  let offset = 0;

  /** @param {number} pages */
  function turn(pages) {
    offset += pages * PAGE_LENGTH;
    return load();
  }

  /** @returns {Promise<void>} */
  async function load() {
    const { items, total } = await getPage(`recordings?${query({ offset, limit: PAGE_LENGTH })}`);
    if (items.length === 0 && offset > 0) {
      return turn(-1);
    }
    fill(list.body, ...items.map(recordingRow));
    write(place, `${offset + 1}–${offset + items.length} of ${total}`);
    [list.element.hidden, empty.hidden, pager.hidden] = [total === 0, total > 0, total <= PAGE_LENGTH];
    [newer.disabled, older.disabled] = [offset === 0, offset + items.length >= total];
  }

  /** @param {Recording} recording */
  function recordingRow(recording) {
    const { id, person, startedAt, seconds, gloves, state } = recording;
    const isClosed = state !== "recording";
    const name = isClosed ? h("a", { href: path`#/recordings/${id}` }, titleOf(recording)) : titleOf(recording);
    const controls =
      isClosed &&
      actions(
        gloves.length === 1 && downloadLink(recording, "csv", { isTerse: true }),
        downloadLink(recording, "xdf", { isTerse: true }),
        deleteButton(recording, onChange),
      );
    const [length, size] = isClosed ? [duration(seconds), bytes(recording.bytes)] : ["–", "–"];
    const glovesText = gloves.length === 1 ? gloves[0].id : count(gloves.length, "glove");
    return row(
      h("span", { class: "titled" }, name, flawOf(recording)),
      person ?? "–",
      dateAndTime(startedAt),
      length,
      isClosed ? glovesText : "–",
      size,
      controls,
    );
  }

  const aside = h(
    "span",
    {},
    button("Upload a file", () => showUploadDialog(onChange)),
  );
  return { element: card({ title: "Recordings", class: "recordings", aside }, list.element, empty, pager), load };
}
