/** @import { PageContext } from "../shell/pages.js" */
import { h } from "../core/dom.js";
import { listCard } from "./list-card.js";
import { progressCard } from "./progress-card.js";
import { recorderCard } from "./recorder-card.js";
import { recordingPage } from "./recording-page.js";

/** @param {PageContext} context */
export function recordingsPage(context) {
  if (context.id) {
    return recordingPage(context);
  }

  const list = listCard(refresh);
  const recorder = recorderCard(context, refresh);
  const progress = progressCard(refresh);

  function refresh() {
    return Promise.all([list.load(), progress.load()]);
  }

  context.live.on("link", (isFresh) => isFresh && refresh());
  return h("div", { class: "page" }, h("h1", { class: "unseen" }, "Recordings"), recorder, list.element, progress.element);
}
