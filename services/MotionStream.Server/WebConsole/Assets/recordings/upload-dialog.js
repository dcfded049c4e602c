import { query, send } from "../core/api.js";
import { h, write } from "../core/dom.js";
import { button, field, form, offer } from "../widgets/forms.js";
import { actions } from "../widgets/layout.js";
import { notify } from "../widgets/notices.js";

/** @param {() => Promise<unknown>} onUploaded */
export function showUploadDialog(onUploaded) {
  const unitChoice = (/** @type {string[]} */ ...units) =>
    offer(h("select"), [["", "Automatic"], ...units.map((unit) => [unit, unit])]);
  const [file, person] = [h("input", { type: "file", required: true }), h("input", { maxlength: 64 })];
  const rate = h("input", { type: "number", min: 20, max: 1600, step: "any", placeholder: "Automatic" });
  const [gyroUnit, accelUnit] = [unitChoice("deg/s", "rad/s"), unitChoice("g", "m/s2", "mg")];
  const problem = h("p", { class: "problem", role: "alert" });

  async function upload() {
    const [chosen] = file.files ?? [];
    const values = {
      name: chosen.name,
      person: person.value,
      rate: rate.value,
      gyroUnit: gyroUnit.value,
      accelUnit: accelUnit.value,
    };
    write(problem, "");

    /** @type {{ warnings: string[] } | void} */
    const answer = await send("POST", `recordings/upload?${query(values)}`, chosen).catch((error) =>
      write(problem, error.message),
    );
    if (answer) {
      dialog.close();
      notify(
        [`${chosen.name} is uploaded.`, ...answer.warnings.slice(0, 3)].join("\n"),
        answer.warnings.length > 0 ? "warning" : "fine",
      );
      await onUploaded();
    }
  }

  const content = form(
    upload,
    h("h2", {}, "Upload a recording"),
    h(
      "p",
      { class: "hint" },
      "XDF, or a table such as CSV, of at most 1 GB. Give the rate and the units only if the file does not.",
    ),
    field("File", file),
    h("div", { class: "fields" }, field("Person", person), field("Rate, Hz", rate)),
    h("div", { class: "fields" }, field("Gyroscope unit", gyroUnit), field("Accelerometer unit", accelUnit)),
    problem,
    actions(
      button("Cancel", () => dialog.close()),
      h("button", { class: "primary" }, "Upload"),
    ),
  );
  const dialog = h("dialog", { class: "card", "aria-label": "Upload a recording" }, content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
