/** @import { Layout, Row, Take } from "../core/types.js" */
/** @import { Lesson } from "./lesson.js" */
import { channelPicture } from "../charts/channel-picture.js";
import { get, path, send } from "../core/api.js";
import { fill, h, set, write } from "../core/dom.js";
import { count, number, percent } from "../core/format.js";
import { keyedList } from "../core/keyed-list.js";
import { badge } from "../widgets/badge.js";
import { button } from "../widgets/forms.js";
import { card } from "../widgets/layout.js";
import { confirmDeletion } from "../widgets/notices.js";

const NOTEWORTHY_MISSING_SHARE = 0.02;

/**
 * The takes of one movement side by side, so that the odd one shows.
 * @param {Lesson} lesson
 */
export function reviewCard(lesson) {
  const [tabs, grid] = [h("div", { class: "chips" }), h("ul", { class: "takes" })];
  const empty = h("p", { class: "empty" });
  const showTakes = keyedList(
    grid,
    (/** @type {Take} */ take) => take.id,
    (take) => takeView(take, lesson),
  );
  const showTabs = keyedList(
    tabs,
    (/** @type {string | null} */ movement) => movement ?? 0,
    (movement) => {
      const amount = h("span", { class: "hint" });
      const element = h("button", { onclick: () => lesson.review(movement) }, movement ?? "Other motion", " ", amount);
      const update = () => {
        write(amount, String(lesson.takesOf(movement).length));
        set(element, { "aria-pressed": String(movement === lesson.reviewed) });
      };
      return { element, update };
    },
  );

  const discardAll = button(
    "Discard all",
    async () => {
      const takes = lesson.takesOf(lesson.reviewed);
      const question = `Delete ${count(takes.length, "take")} of ${lesson.reviewed ?? "other motion"}?`;
      if (await confirmDeletion(question, "Models that were trained on them stay as they are.")) {
        await Promise.all(takes.map(({ id }) => send("DELETE", path`takes/${id}`))).finally(() => lesson.loadTakes());
      }
    },
    { class: "quiet", hidden: true },
  );

  lesson.onChange(() => {
    const takes = lesson.takesOf(lesson.reviewed);
    showTabs(lesson.takes.length > 0 ? [...lesson.movements, null] : []);
    showTakes(takes);
    [empty.hidden, discardAll.hidden] = [takes.length > 0, takes.length === 0];
    write(
      empty,
      lesson.takes.length > 0
        ? "Record or upload other motion, or mark a false alarm."
        : "Takes appear here as you record them. Five of each movement are a good start.",
    );
  });
  return card({ title: "Review", class: "step", aside: discardAll }, tabs, grid, empty);
}

/**
 * @param {Take} take
 * @param {Lesson} lesson
 */
function takeView(take, lesson) {
  const picture = channelPicture(`Every channel of take ${take.id}`, { hasLabels: false });
  const warning = h("div");
  const discard = button("Discard", remove, { class: "quiet" });
  const caption = h("span", { class: "hint", title: take.person ?? take.glove }, number(take.end - take.start, 1, "s"));
  const element = h("li", {}, picture.element, h("div", { class: "actions spread" }, caption, discard), warning);
  let missingShare = 0;
  let drawing = Promise.resolve();

  function update() {
    const oddity = lesson.model?.report?.oddTakes.find((odd) => odd.take === take.id)?.reason;
    const text = oddity ? `It ${oddity}` : missingShare >= NOTEWORTHY_MISSING_SHARE && `${percent(missingShare)} missing`;
    fill(warning, text && badge().update("warning", text));
  }

  async function draw() {
    /** @type {{ layout: Layout, rows: Row[], missingShare: number }} */
    const signal = await get(path`takes/${take.id}/signal`);
    picture.reset(signal.layout.channels, signal.rows.length);
    picture.add(signal.rows);
    missingShare = signal.missingShare;
    update();
  }

  // Scrolling to the button may just have asked for the picture, which must not find the take gone.
  async function remove() {
    sighting.takeRecords();
    sighting.disconnect();
    await Promise.allSettled([drawing]);
    await send("DELETE", path`takes/${take.id}`);
    await lesson.loadTakes();
  }

  // A movement may have hundreds of takes, so each is fetched when it comes into view.
  const sighting = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) {
      sighting.disconnect();
      drawing = draw();
    }
  });
  sighting.observe(element);
  return { element, update };
}
