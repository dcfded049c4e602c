/** @import { Recording } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { get, path, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { byName, bytes, count, duration } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { button, field, form, offer } from "../widgets/forms.js";
import { card } from "../widgets/layout.js";
import { titleOf } from "./describe.js";

/**
 * Starts recordings, and shows those under way.
 * @param {PageContext} context
 * @param {() => Promise<unknown>} onChange Told when one begins or ends, whoever asked for that.
 */
export function recorderCard({ live }, onChange) {
  const [glove, space] = [h("select"), h("span", { class: "hint" })];
  const [name, note] = [h("input", { maxlength: 128 }), h("input", { maxlength: 4000 })];
  const person = h("input", { maxlength: 64, placeholder: "Whoever wears each glove" });
  const running = h("ul", { class: "running live" });
  const showRunning = keyedList(
    running,
    (/** @type {Recording} */ recording) => recording.id,
    ({ id }) => runningView(id, load),
  );
  /** @type {string | undefined} */
  let runningIds;

  async function start() {
    await send("POST", "recordings", {
      gloves: glove.value ? [glove.value] : null,
      name: name.value,
      person: person.value,
      note: note.value,
    });
    name.value = note.value = "";
    await load();
  }

  async function load() {
    /** @type {{ freeBytes: number, recording: string[] }} */
    const recorder = await get("recorder");
    write(space, `${bytes(recorder.freeBytes)} free`);
    showRunning(recorder.recording.length > 0 ? await get("recordings?state=recording") : []);
    const hasChanged = (runningIds ?? recorder.recording.join()) !== recorder.recording.join();
    runningIds = recorder.recording.join();
    return hasChanged && onChange();
  }

  live.on("lab", ({ gloves }) => {
    const options = gloves.map((each) => [each.id, each.name ?? each.id]).sort((a, b) => byName(a[1], b[1]));
    offer(glove, [["", "All gloves"], ...options]);
    load();
  });
  const fields = [field("Gloves", glove), field("Name", name), field("Person", person), field("Note", note)];
  const setup = form(
    start,
    h("div", { class: "fields recorder" }, ...fields, h("button", { class: "primary" }, "Start recording")),
  );
  return card({ title: "Record", aside: space }, setup, running);
}

/**
 * @param {string} id
 * @param {() => Promise<unknown>} reload
 */
function runningView(id, reload) {
  const [clock, title, size] = [h("b"), h("strong"), h("span", { class: "hint" })];
  const label = h("input", { required: true, maxlength: 100, placeholder: "Movement", "aria-label": "Movement of the take" });
  const takeButton = h("button");
  let isTakeOpen = false;

  const toggleTake = () =>
    send("POST", path`recordings/${id}/takes/${isTakeOpen ? "end" : "start"}`, { label: label.value }).then(reload);
  const stop = button("Stop", () => send("POST", path`recordings/${id}/stop`).then(reload), { class: "danger" });
  return {
    element: h("li", {}, clock, h("p", {}, title, size), form(toggleTake, label, takeButton), stop),
    /** @param {Recording} recording */
    update(recording) {
      label.readOnly = isTakeOpen = recording.openTake !== null;
      if (recording.openTake !== null) {
        label.value = recording.openTake;
      }
      write(clock, duration(recording.seconds));
      write(title, titleOf(recording));
      write(size, `Recording ${count(recording.gloves.length, "glove")} · ${bytes(recording.bytes)}`);
      write(takeButton, isTakeOpen ? "End take" : "Begin take");
    },
  };
}
