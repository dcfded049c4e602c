/** @import { Model } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
/** @import { Lesson } from "./lesson.js" */
import { path, send, urlOf } from "../core/api.js";
import { h } from "../core/dom.js";
import { count, dateAndTime } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { badge } from "../widgets/badge.js";
import { button, uploadButton } from "../widgets/forms.js";
import { actions, card, row, table } from "../widgets/layout.js";
import { confirmDeletion, notify } from "../widgets/notices.js";
import { activate } from "./activation.js";

const LONGEST_NAME = 64;

/**
 * The library of models.
 * @param {PageContext} context
 * @param {Lesson} lesson
 */
export function modelsCard({ id, live }, lesson) {
  const list = table("Name", "Knows", "Added", "");
  const empty = h(
    "p",
    { class: "empty" },
    "No models yet. Train one above, or upload a file that motionstream train or fit wrote.",
  );
  /** @type {string | null | undefined} */
  let activeId;

  /** @param {Model} model */
  function modelRow(model) {
    const active = badge().update("fine", "Active");
    const activateButton = button("Activate", () => activate(model, [id]), { class: "quiet" });
    const controls = actions(
      model.movements && id !== "" && active,
      model.movements && id !== "" && activateButton,
      h("a", { class: "button quiet", href: urlOf(path`models/${model.id}/file`), download: true }, "Download"),
      button("Delete", () => remove(model), { class: "quiet" }),
    );
    const name = model.report
      ? button(model.name, () => lesson.showModel(model.id), { class: "link", title: "Show what to expect of it" })
      : h("strong", {}, model.name);
    const knows = h(
      "span",
      { title: model.movements?.join(", ") },
      model.movements ? count(model.movements.length, "movement") : model.format,
    );
    const update = () => ([active.hidden, activateButton.hidden] = [model.id !== activeId, model.id === activeId]);
    return { element: row(name, knows, dateAndTime(model.createdAt), controls), update };
  }

  /** @param {Model} model */
  async function remove(model) {
    if (await confirmDeletion(`Delete the model ${model.name}?`, "The takes that it was trained on stay.")) {
      await send("DELETE", path`models/${model.id}`);
      await lesson.loadModels();
    }
  }

  /** @param {File} file */
  async function upload(file) {
    const name = file.name.replace(/(?<=.)\.[^.]*$/, "").slice(0, LONGEST_NAME);
    await send("POST", path`models?name=${name}`, file);
    await lesson.loadModels();
    notify(`${name} is in the library.`);
  }

  const showRows = keyedList(list.body, (/** @type {Model} */ model) => model.id, modelRow);
  function show() {
    showRows(lesson.models);
    [list.element.hidden, empty.hidden] = [lesson.models.length === 0, lesson.models.length > 0];
  }

  lesson.onChange(show);
  live.on("model", (model) => {
    activeId = model?.id;
    show();
  });
  return card({ title: "Models", aside: uploadButton("Upload a model", upload) }, list.element, empty);
}
