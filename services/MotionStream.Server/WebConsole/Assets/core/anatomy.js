/** @typedef {{ name: string, label: string, sensors: string[] }} Part The name is the one that faults use. */

const FINGERS = ["Thumb", "Index", "Middle", "Ring", "Little"];
const PHALANGES = ["proximal", "middle", "distal"];

/**
 * The 16-sensor glove: sensor 1 on the back of the hand, then the phalanges in rows, each from thumb to little finger.
 * @type {Part[]}
 */
export const HAND = [
  { name: "hand", label: "Hand", sensors: ["1"] },
  ...FINGERS.map((label, finger) => ({
    name: finger === 0 ? "thumb" : `${label.toLowerCase()} finger`,
    label,
    sensors: PHALANGES.map((_, phalanx) => String(2 + finger + phalanx * FINGERS.length)),
  })),
];

/** @param {string[]} sensors */
export function isGlove(sensors) {
  return sensors.length === 16 && HAND.every((part) => part.sensors.every((sensor) => sensors.includes(sensor)));
}

/**
 * The fingers of a glove; on any other device, each sensor by itself.
 * @param {string[]} sensors
 * @returns {Part[]}
 */
export function partsOf(sensors) {
  return isGlove(sensors) ? HAND : sensors.map((sensor) => ({ name: `sensor ${sensor}`, label: sensor, sensors: [sensor] }));
}

/**
 * Where a sensor of the glove sits, in words.
 * @param {string} sensor
 */
export function placeOf(sensor) {
  const finger = HAND.slice(1).find((part) => part.sensors.includes(sensor));
  return finger ? `${finger.name}, ${PHALANGES[finger.sensors.indexOf(sensor)]}` : "back of the hand";
}
