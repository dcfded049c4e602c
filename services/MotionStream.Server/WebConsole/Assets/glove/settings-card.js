/** @import { AnalyserKind, GloveSettings, Model } from "../core/types.js" */
/** @import { PageContext } from "../shell/pages.js" */
import { get, path, send } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { choice, field, form, offer } from "../widgets/forms.js";
import { card } from "../widgets/layout.js";
import { notify } from "../widgets/notices.js";
import { analyserFields } from "./analyser-fields.js";

/** @param {PageContext} context */
export function settingsCard({ id, live }) {
  const route = path`gloves/${id}/settings`;
  const body = h("div");
  const sensorNames = h("datalist", { id: "sensor-names" });
  live.on("layout", ({ channels }) => {
    const sensors = new Set(channels.flatMap(({ sensor }) => sensor ?? []));
    fill(sensorNames, ...[...sensors].map((value) => h("option", { value })));
  });

  // Loaded once the service answers, and not again, which would undo what is being typed.
  live.on("link", async (isFresh) => {
    if (isFresh && !body.hasChildNodes()) {
      const [settings, models, kinds] = await Promise.all([get(route), get("models"), get("analysers")]);
      fill(body, settingsForm(route, settings, models, kinds));
    }
  });
  return card({ title: "Settings", class: "settings" }, body, sensorNames);
}

/**
 * @param {string} route
 * @param {GloveSettings} settings
 * @param {Model[]} models
 * @param {AnalyserKind[]} kinds
 */
function settingsForm(route, settings, models, kinds) {
  const name = h("input", { value: settings.name, maxlength: 64 });
  const person = h("input", { value: settings.person, maxlength: 64, placeholder: "Their code" });
  const switchOff = h("input", { type: "checkbox", checked: settings.switchOffUnusedSensors });
  const analysers = kinds.map((kind) => analyserFields(kind, settings.analysers[kind.name], models));
  const stored = models.filter(({ movements }) => movements).map((model) => [model.id, model.name]);
  const model = offer(h("select"), [["", "The service’s default"], ...stored, ["none", "None"]], settings.model ?? "");

  async function save() {
    await send("PUT", route, {
      name: name.value.trim() || null,
      person: person.value.trim() || null,
      model: model.value || null,
      switchOffUnusedSensors: switchOff.checked,
      analysers: Object.fromEntries(analysers.flatMap((analyser) => analyser.entries())),
    });
    notify("Settings saved.");
  }

  return form(
    save,
    h("div", { class: "fields" }, field("Name", name), field("Person", person)),
    field("Movement model", model),
    choice("Switch off the sensors that no pattern uses", switchOff),
    analysers.length > 0 && h("fieldset", {}, h("legend", {}, "Analysers"), ...analysers.map(({ element }) => element)),
    h("button", { class: "primary" }, "Save"),
  );
}
