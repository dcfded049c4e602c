import { HAND } from "../core/anatomy.js";
import { svg } from "../core/dom.js";

// The back of a right hand: for each part of HAND, its outline and the places of its sensors.
const PALM =
  "M113 180C140 162 222 160 263 192C268 240 254 276 238 300V332H148V304C120 298 96 280 78 254L92 226C106 236 113 222 113 180z";
const PLACES = [
  [[186, 238]],
  [
    [88, 250],
    [60, 215],
    [36, 180],
  ],
  [
    [122, 146],
    [114, 98],
    [107, 54],
  ],
  [
    [170, 136],
    [169, 82],
    [168, 32],
  ],
  [
    [216, 144],
    [222, 95],
    [227, 50],
  ],
  [
    [257, 168],
    [270, 128],
    [281, 90],
  ],
];
const KNUCKLES = [
  [0, 0],
  [112, 268],
  [128, 190],
  [171, 180],
  [211, 186],
  [248, 200],
];

/** The hand's parts in the order of HAND, each with the attribute `data-part`. */
export function handOutline() {
  const parts = HAND.map(({ name }, part) => {
    const d = part === 0 ? PALM : `M${[KNUCKLES[part], ...PLACES[part]].join("L")}`;
    return svg("path", { class: part === 0 ? "palm" : "finger", "data-part": name, d });
  });
  return svg("svg", { class: "hand", viewBox: "8 4 302 336" }, ...parts);
}

/**
 * Where a sensor of the glove lies on the outline.
 * @param {string} sensor
 */
export function positionOf(sensor) {
  const part = HAND.findIndex(({ sensors }) => sensors.includes(sensor));
  return PLACES[part][HAND[part].sensors.indexOf(sensor)];
}
