/** @import { Live } from "../core/live.js" */
import { h, set, write } from "../core/dom.js";
import { badge, mark } from "../widgets/badge.js";

const UNAUTHORISED = 401;

/** Says whether the page is live. While it is not, a banner gives the age of what is shown. */
export function linkState() {
  const state = badge();
  const text = h("span");
  const banner = h("p", { class: "banner", "data-condition": "fault", role: "alert", hidden: true }, mark("fault"), text);

  /** @param {Live} live */
  function follow(live) {
    let age = "";
    live.on("lab", () => (age = ` What you see is stale, from ${new Date().toLocaleTimeString()}.`));
    live.on("link", (isFresh) => {
      const cause = live.refusal
        ? `The service refuses: ${live.refusal.message.replace(/\.$/, "")}`
        : "The service does not answer";
      state.update(isFresh ? "fine" : "fault", isFresh ? "Live" : "Stale");
      write(text, `${cause}.${age} Reconnecting…`);
      banner.hidden = isFresh;
      set(document.body, { "data-stale": !isFresh });

      // The token has changed, and only signing in again will help.
      if (!isFresh && live.refusal?.status === UNAUTHORISED) {
        location.reload();
      }
    });
  }

  return { badge: state.update("idle", "Connecting"), banner, follow };
}
