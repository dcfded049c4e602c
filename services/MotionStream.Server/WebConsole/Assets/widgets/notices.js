/** @import { Condition } from "../core/types.js" */
import { h } from "../core/dom.js";
import { mark } from "./badge.js";
import { actions } from "./layout.js";

const CONFIRMATION_MS = 4000;
const FAULT_MS = 12000;

export const notices = h("div", { class: "notices", role: "status" });

/**
 * Tells how an action ended, in a corner of the page.
 * @param {string} text
 * @param {Condition} [condition]
 */
export function notify(text, condition = "fine") {
  const notice = h("p", { "data-condition": condition }, mark(condition), h("span", {}, text));
  notice.addEventListener("click", () => notice.remove());
  notices.replaceChildren(notice);
  setTimeout(() => notice.remove(), condition === "fine" ? CONFIRMATION_MS : FAULT_MS);
}

/**
 * Asks before something that cannot be undone.
 * @param {string} question
 * @param {string} consequence
 * @returns {Promise<boolean>}
 */
export function confirmDeletion(question, consequence) {
  const answers = actions(
    h("button", { autofocus: true }, "Cancel"),
    h("button", { class: "danger", value: "delete" }, "Delete"),
  );
  const content = h("form", { method: "dialog" }, h("h2", {}, question), h("p", { class: "hint" }, consequence), answers);
  const dialog = document.body.appendChild(h("dialog", { class: "card", "aria-label": question }, content));
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "delete");
    });
  });
}
