/** @import { Point } from "../charts/plot.js" */
/** @import { DailyScore, Person } from "../core/types.js" */
import { legend, plot } from "../charts/plot.js";
import { get, path, send } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { byName, count, number } from "../core/format.js";
import { button, field, offer } from "../widgets/forms.js";
import { actions, card, row, table } from "../widgets/layout.js";
import { confirmDeletion, notify } from "../widgets/notices.js";

const DAY_MS = 86_400_000;
const MOST_TICKS = 6;

/** @typedef {{ day: number, repetitions: number, mean: number, best: number }} Day Counted from 1970. */

/**
 * A person's scores over the days.
 * @param {() => Promise<unknown>} onErased
 */
export function progressCard(onErased) {
  const [person, movement] = [h("select", { onchange: loadScores }), h("select", { onchange: show })];
  const [chart, list] = [plot("Scores by day"), table("Day", "Repetitions", "Mean", "Best")];
  const choices = actions(
    field("Person", person),
    field("Movement", movement),
    button("Delete this person’s data", erase, { class: "quiet" }),
  );
  const results = h("div", { class: "results" }, chart.element, list.element);
  const empty = h(
    "p",
    { class: "empty" },
    "No scores yet. They are kept while a glove has a person, which is set on the Glove page.",
  );
  /** @type {DailyScore[]} */
  let scores = [];

  async function load() {
    /** @type {Person[]} */
    const people = await get("people");
    offer(
      person,
      people.map(({ code }) => [code, code]),
    );
    choices.hidden = people.length === 0;
    await loadScores();
  }

  async function loadScores() {
    const code = person.value;
    const loaded = code ? await get(path`people/${code}/scores?utcOffsetMinutes=${-new Date().getTimezoneOffset()}`) : [];
    if (code === person.value) {
      scores = loaded;
      const names = [...new Set(scores.map((score) => score.movement))].sort(byName);
      offer(movement, [["", "All movements"], ...names.map((name) => [name, name])]);
      show();
    }
  }

  function show() {
    const days = byDay(scores.filter((score) => !movement.value || score.movement === movement.value));
    [results.hidden, empty.hidden] = [days.length === 0, days.length > 0];
    fill(
      list.body,
      ...days
        .toReversed()
        .map(({ day, repetitions, mean, best }) => row(dayText(day, "numeric"), String(repetitions), number(mean), String(best))),
    );

    const [first, last] = [days[0]?.day ?? 0, days.at(-1)?.day ?? 0];
    const step = Math.ceil((last - first + 1) / MOST_TICKS);
    const margin = Math.max(0.5, (last - first) / 20);
    const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, index) => first + index * step);
    /** @type {(name: "mean" | "best") => Point[]} */
    const line = (name) => days.map((each) => [each.day, each[name]]);
    chart.draw({
      x: { range: [first - margin, last + margin], ticks, text: dayText },
      y: { range: [0, 100] },
      lines: [
        { style: "second", points: line("best"), dots: true },
        { style: "first", points: line("mean"), dots: true },
      ],
    });
  }

  async function erase() {
    const code = person.value;
    if (
      await confirmDeletion(`Delete everything of ${code}?`, "Their recordings, takes, events and scores are deleted for good.")
    ) {
      const { sharedRecordings, models } = await send("DELETE", path`people/${code}`);
      const remains = `${count(sharedRecordings.length, "shared recording")} and ${count(models.length, "model")}`;
      const isComplete = sharedRecordings.length + models.length === 0;
      notify(`${code} is deleted. ${isComplete ? "" : `${remains} still hold their data.`}`, isComplete ? "fine" : "warning");
      await onErased();
    }
  }

  [choices.hidden, results.hidden] = [true, true];
  const heading = { title: "Scores over the days", class: "progress", aside: legend({ first: "mean", second: "best" }) };
  return { element: card(heading, choices, results, empty), load };
}

/**
 * @param {DailyScore[]} scores In order of day.
 * @returns {Day[]}
 */
function byDay(scores) {
  return [...new Set(scores.map(({ day }) => day))].map((date) => {
    const ofDay = scores.filter(({ day }) => day === date);
    const repetitions = ofDay.reduce((sum, score) => sum + score.repetitions, 0);
    const mean = ofDay.reduce((sum, score) => sum + score.meanScore * score.repetitions, 0) / repetitions;
    return { day: Date.parse(date) / DAY_MS, repetitions, mean, best: Math.max(...ofDay.map((score) => score.bestScore)) };
  });
}

/**
 * @param {number} day
 * @param {"numeric"} [year]
 */
function dayText(day, year) {
  return new Date(day * DAY_MS).toLocaleDateString(undefined, { timeZone: "UTC", day: "numeric", month: "short", year });
}
