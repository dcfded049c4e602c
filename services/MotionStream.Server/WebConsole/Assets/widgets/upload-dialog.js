import { query, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { button, field, form, offer } from "./forms.js";
import { actions } from "./layout.js";
import { notify } from "./notices.js";
import { SIDES } from "./wearing.js";

/**
 * @param {() => Promise<unknown>} onUploaded
 * @param {{ isOtherMotion?: boolean }} [purpose]
 */
export function showUploadDialog(onUploaded, { isOtherMotion = false } = {}) {
  const title = isOtherMotion ? "Upload other motion" : "Upload recordings";
  const unitChoice = (/** @type {string[]} */ ...units) =>
    offer(h("select"), [["", "Automatic"], ...units.map((unit) => [unit, unit])]);
  const [file, person] = [h("input", { type: "file", required: true, multiple: true }), h("input", { maxlength: 64 })];
  const side = offer(h("select"), [["", "Not stated"], ...SIDES]);
  const rate = h("input", { type: "number", min: 20, max: 1600, step: "any", placeholder: "Automatic" });
  const [gyroUnit, accelUnit] = [unitChoice("deg/s", "rad/s"), unitChoice("g", "m/s2", "mg")];
  const [progress, problem] = [h("p", { class: "hint", role: "status" }), h("p", { class: "problem", role: "alert" })];

  /** @param {File} chosen */
  function sendFile(chosen) {
    const values = {
      name: chosen.name,
      person: person.value,
      side: side.value,
      rate: rate.value,
      gyroUnit: gyroUnit.value,
      accelUnit: accelUnit.value,
      otherMotion: isOtherMotion ? "true" : undefined,
    };
    return send("POST", `recordings/upload?${query(values)}`, chosen);
  }

  async function upload() {
    const chosen = [...(file.files ?? [])];
    /** @type {string[]} */
    const warnings = [];
    write(problem, "");
    for (const [index, each] of chosen.entries()) {
      write(progress, chosen.length > 1 ? `Uploading ${index + 1} of ${chosen.length}` : "");
      /** @type {{ warnings: string[] } | void} */
      const answer = await sendFile(each).catch((error) => write(problem, error.message));
      if (!answer || !dialog.open) {
        // Only the files that are not stored stay chosen, so that trying again adds none twice.
        const left = new DataTransfer();
        chosen.slice(index).forEach((unsent) => left.items.add(unsent));
        file.files = left.files;
        write(progress, index > 0 ? `${index} of ${chosen.length} are uploaded. The others are still chosen.` : "");
        await onUploaded();
        return;
      }
      warnings.push(...answer.warnings);
    }

    dialog.close();
    const outcome = chosen.length > 1 ? `${chosen.length} files are uploaded.` : `${chosen[0].name} is uploaded.`;
    notify([outcome, ...warnings.slice(0, 3)].join("\n"), warnings.length > 0 ? "warning" : "fine");
    await onUploaded();
  }

  const content = form(
    upload,
    h("h2", {}, title),
    h(
      "p",
      { class: "hint" },
      isOtherMotion ? "None of the movements may occur in it. " : "Labelled stretches become takes. ",
      "XDF, or a table such as CSV, of at most 1 GB. Give the rate and the units only if the file does not.",
    ),
    field("File", file),
    h("div", { class: "fields" }, field("Person", person), field("Hand", side), field("Rate, Hz", rate)),
    h("div", { class: "fields" }, field("Gyroscope unit", gyroUnit), field("Accelerometer unit", accelUnit)),
    progress,
    problem,
    actions(
      button("Cancel", () => dialog.close()),
      h("button", { class: "primary" }, "Upload"),
    ),
  );
  const dialog = h("dialog", { class: "card upload", "aria-label": title }, content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
