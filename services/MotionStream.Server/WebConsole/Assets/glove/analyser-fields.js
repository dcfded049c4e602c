/** @import { AnalyserKind, AnalyserOption, GloveSettings, Model } from "../core/types.js" */
import { h } from "../core/dom.js";
import { choice, field, offer } from "../widgets/forms.js";

/**
 * An analyser's switch and options, built from the service's description of it.
 * @param {AnalyserKind} kind
 * @param {GloveSettings["analysers"][string] | undefined} chosen Undefined when it is off.
 * @param {Model[]} models
 */
export function analyserFields(kind, chosen, models) {
  const controls = kind.options.map((option) => ({
    option,
    control: controlFor(option, String(chosen?.[option.name] ?? ""), models),
  }));
  const fields = controls.map(({ option, control }) =>
    field(option.unit ? `${option.label}, ${option.unit}` : option.label, control),
  );
  const options = h("fieldset", { class: "fields options" }, ...fields);
  const toggle = h("input", { type: "checkbox", checked: chosen !== undefined, onchange: showOptions });

  // Disabled as well as hidden, or a required option of an analyser that is off would block the form.
  function showOptions() {
    options.hidden = options.disabled = !toggle.checked || fields.length === 0;
  }

  showOptions();
  return {
    element: h("div", {}, choice(kind.title, toggle), options),
    /** Its entry in the settings' `analysers`, or none when it is off. */
    entries() {
      const values = controls
        .filter(({ control }) => control.value !== "")
        .map(({ option, control }) => [option.name, option.type === "number" ? Number(control.value) : control.value]);
      return toggle.checked ? [[kind.name, Object.fromEntries(values)]] : [];
    },
  };
}

/**
 * @param {AnalyserOption} option
 * @param {string} value
 * @param {Model[]} models
 */
function controlFor({ type, required, minimum, maximum, choices, format }, value, models) {
  if (type === "number") {
    return h("input", { type: "number", step: "any", min: minimum, max: maximum, required, value });
  }
  if (type === "sensor") {
    return h("input", { list: "sensor-names", placeholder: !required && "Automatic", required, value });
  }

  const offered =
    choices?.map((name) => [name, name]) ??
    models.filter((model) => model.format === format).map((model) => [model.id, model.name]);
  const blank = !required ? "Default" : offered.length > 0 ? "Choose…" : "Upload one under Teach";
  return offer(h("select", { required }), [["", blank], ...offered], value);
}
