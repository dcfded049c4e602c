/** @import { Live } from "../core/live.js" */
import { get } from "../core/api.js";
import { h, set, write } from "../core/dom.js";
import { badge, mark } from "../widgets/badge.js";

const SESSION_CHECK_MS = 3000;

/** Says whether the page is live. While it is not, a banner gives the age of what is shown. */
export function linkState() {
  const state = badge();
  const text = h("span");
  const banner = h("p", { class: "banner", "data-condition": "fault", role: "alert", hidden: true }, mark("fault"), text);
  /** @type {Date | undefined} */
  let lastHeard;

  /** @param {boolean} isFresh */
  function show(isFresh) {
    const age = lastHeard ? ` What you see is stale, from ${lastHeard.toLocaleTimeString()}.` : "";
    state.update(isFresh ? "fine" : "fault", isFresh ? "Live" : "Stale");
    write(text, `The service does not answer.${age} Reconnecting…`);
    banner.hidden = isFresh;
    set(document.body, { "data-stale": !isFresh });
  }

  // A stream cannot tell why it was refused. If the token has changed, only signing in again will help.
  setInterval(async () => {
    if (!banner.hidden && (await get("session").catch(() => null))?.role === "none") {
      location.reload();
    }
  }, SESSION_CHECK_MS);

  state.update("idle", "Connecting");
  return {
    badge: state.element,
    banner,
    /** @param {Live} live */
    follow(live) {
      live.on("link", show);
      live.on("lab", () => (lastHeard = new Date()));
    },
  };
}
