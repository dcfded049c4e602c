/** @import { Live } from "../core/live.js" */
/** @import { Condition, Sensor } from "../core/types.js" */
import { handOutline, positionOf } from "../charts/hand.js";
import { isGlove, placeOf } from "../core/anatomy.js";
import { fill, h, set, svg, write } from "../core/dom.js";
import { capitalised, number } from "../core/format.js";
import { badge, mark } from "../widgets/badge.js";
import { card, figures } from "../widgets/layout.js";

/** @type {Record<Sensor["state"], Condition>} */
const CONDITIONS = { healthy: "fine", suspect: "warning", recovering: "warning", dropped: "fault", off: "idle" };

/** @typedef {{ element: HTMLElement | SVGElement, show: (condition: Condition) => void }} SensorView */

/**
 * Each sensor's health: on a hand for the glove, in a list for any other device.
 * @param {Live} live
 * @param {(sensor: string) => void} onSelect
 */
export function sensorsCard(live, onSelect) {
  const [diagram, tally] = [h("div", {}, handOutline()), h("span", { class: "hint" })];
  const [name, place, state] = [h("strong"), h("span", { class: "hint" }), badge()];
  const details = figures("Bias", "Noise", "Dropouts");
  const detail = h("div", { class: "sensor-detail" }, h("p", {}, name, place), state.element, details.element);
  /** @type {Map<string, SensorView>} */
  let views = new Map();
  /** @type {Sensor[]} */
  let sensors = [];
  let selected = "";

  /** @param {string} sensor */
  function select(sensor) {
    selected = sensor;
    onSelect(sensor);
    show();
  }

  /** @param {string[]} names */
  function build(names) {
    const isHand = isGlove(names);
    views = new Map(names.map((sensor) => [sensor, (isHand ? onHand : inList)(sensor, () => select(sensor))]));
    const container = isHand ? handOutline() : h("div", { class: "sensor-list" });
    container.append(...[...views.values()].map((view) => view.element));
    fill(diagram, container);
    select((sensors.find((sensor) => CONDITIONS[sensor.state] === "fault") ?? sensors[0])?.name ?? "");
  }

  function show() {
    for (const sensor of sensors) {
      const [view, label] = [views.get(sensor.name), `Sensor ${sensor.name}, ${sensor.state}`];
      if (view && view.element.getAttribute("aria-label") !== label) {
        set(view.element, { "aria-label": label, "data-condition": CONDITIONS[sensor.state] });
        view.show(CONDITIONS[sensor.state]);
      }
      view?.element.setAttribute("aria-pressed", String(sensor.name === selected));
    }

    const chosen = sensors.find((sensor) => sensor.name === selected);
    const healthy = sensors.filter((sensor) => sensor.state === "healthy");
    write(tally, sensors.length > 0 ? `${healthy.length} of ${sensors.length} healthy` : "");
    detail.hidden = !chosen;
    if (chosen) {
      write(name, `Sensor ${chosen.name}`);
      write(place, isGlove([...views.keys()]) ? placeOf(chosen.name) : "");
      state.update(CONDITIONS[chosen.state], capitalised(chosen.state));
      details.update(number(chosen.gyroscopeBias, 2, "°/s"), number(chosen.gyroscopeNoise, 2, "°/s"), String(chosen.dropouts));
    }
  }

  live.on("glove", (glove) => {
    sensors = glove?.sensors ?? [];
    const names = sensors.map((sensor) => sensor.name);
    if (names.length !== views.size || names.some((sensor) => !views.has(sensor))) {
      build(names);
    }
    show();
  });
  return card({ title: "Sensors", class: "sensors live", aside: tally }, diagram, detail);
}

/**
 * @param {string} sensor
 * @param {() => void} onclick
 * @returns {SensorView}
 */
function onHand(sensor, onclick) {
  const sign = svg("g", { transform: "translate(5 -22) scale(1.1)" });
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      onclick();
    }
  };
  const element = svg(
    "g",
    { class: "sensor", role: "button", tabindex: 0, transform: `translate(${positionOf(sensor)})`, onclick, onkeydown },
    svg("circle", { class: "ring", r: 19 }),
    svg("circle", { class: "disc", r: 14 }),
    svg("text", { y: 4.5 }, sensor),
    sign,
  );
  return { element, show: (condition) => fill(sign, condition !== "fine" && mark(condition)) };
}

/**
 * @param {string} sensor
 * @param {() => void} onclick
 * @returns {SensorView}
 */
function inList(sensor, onclick) {
  const element = h("button", { onclick });
  return { element, show: (condition) => fill(element, mark(condition), sensor) };
}
