/** @import { Session } from "../core/types.js" */
/** @import { Page } from "./pages.js" */
import { ApiError, path, send } from "../core/api.js";
import { fill, h, set } from "../core/dom.js";
import { Live } from "../core/live.js";
import { PICKER_ID } from "../widgets/glove-heading.js";
import { noGloves } from "../widgets/no-gloves.js";
import { notices, notify } from "../widgets/notices.js";
import { alarmList } from "./alarms.js";
import { linkState } from "./link-state.js";
import { PAGES } from "./pages.js";

const LAST_GLOVE = "motionstream-glove";

/**
 * The frame around every page, and the way from one to the next.
 * @param {Session} session
 */
export function showShell(session) {
  const isReadOnly = session.role === "read";
  const pages = isReadOnly ? PAGES.slice(0, 1) : PAGES;
  const tabs = pages.map((page) => h("a", {}, page.title));
  const [link, alarms, main] = [linkState(), alarmList(isReadOnly), h("main", { tabindex: -1 })];
  let leaving = new AbortController();

  function navigate() {
    const [name, id = ""] = location.hash.slice("#/".length).split("/").map(decoded);
    const page = pages.find((candidate) => candidate.name === name) ?? pages[0];
    const gloveId = page.needsGlove ? id : "";
    leaving.abort();
    leaving = new AbortController();

    const live = new Live(gloveId ? path`gloves/${gloveId}/live` : "lab/live", leaving.signal);
    link.follow(live);
    alarms.follow(live);
    const lacksGlove = page.needsGlove && !gloveId;
    if (lacksGlove) {
      awaitGlove(page, live);
    }
    const context = { id, live, signal: leaving.signal, isReadOnly };
    fill(main, lacksGlove && !page.worksMeanwhile ? noGloves(live) : page.create(context));
    if (gloveId) {
      sessionStorage.setItem(LAST_GLOVE, gloveId);
    }

    document.title = `${page.title} · MotionStream`;
    pages.forEach((other, index) => set(tabs[index], { href: addressOf(other), "aria-current": other === page && "page" }));
  }

  const brand = h("span", { class: "brand" }, h("img", { src: "console/icon.svg", alt: "" }), h("span", {}, "MotionStream"));
  const signOutButton = session.needsToken && h("button", { class: "quiet", onclick: signOut }, "Sign out");
  const bar = h("header", { class: "top" }, brand, h("nav", { "aria-label": "Pages" }, ...tabs), link.badge, signOutButton);
  fill(document.body, bar, link.banner, alarms.element, main, notices);
  addEventListener("unhandledrejection", reportRefusal);
  addEventListener("hashchange", () => {
    // The keyboard stays on the glove picker while it steps through gloves; from anywhere else in a page it starts afresh.
    const [wasInPage, wasPicking] = [main.contains(document.activeElement), document.activeElement?.id === PICKER_ID];
    navigate();
    if (wasInPage) {
      ((wasPicking && document.getElementById(PICKER_ID)) || main).focus();
    }
    scrollTo(0, 0);
  });
  navigate();
}

/**
 * The pages about one glove stay with the glove that was last looked at.
 * @param {Page} page
 */
function addressOf(page) {
  const gloveId = page.needsGlove && sessionStorage.getItem(LAST_GLOVE);
  return gloveId ? path`#/${page.name}/${gloveId}` : `#/${page.name}`;
}

/**
 * Goes on to the first glove that there is.
 * @param {Page} page
 * @param {Live} live
 */
function awaitGlove(page, live) {
  live.on("lab", ({ gloves }) => {
    const glove = gloves.find(({ condition }) => condition === "fine") ?? gloves[0];
    if (glove) {
      location.replace(path`#/${page.name}/${glove.id}`);
    }
  });
}

/**
 * Any action whose request fails ends up here, so that none fails in silence.
 * @param {PromiseRejectionEvent} event
 */
function reportRefusal(event) {
  if (event.reason instanceof ApiError) {
    event.preventDefault();
    notify(event.reason.message, "fault");
  }
}

/** @param {string} part */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return "";
  }
}

async function signOut() {
  await send("DELETE", "session");
  location.reload();
}
