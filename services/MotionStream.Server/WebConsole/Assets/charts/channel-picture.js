/** @import { Channel, Row } from "../core/types.js" */
import { partsOf } from "../core/anatomy.js";
import { fill, h } from "../core/dom.js";

const FULL_DEGREES_PER_SECOND = 130;
const FULL_G = 0.4;

// Noise and a resting hand's tremor stay below this share of full colour, and are not drawn.
const REST_LEVEL = 0.04;

// Other channels than gyroscopes are shown against their own mean over about this many rows, or gravity would fill the picture.
const MEAN_ROWS = 8;

// Translucent, so that one picture suits both themes. Blue and orange stay apart under every kind of colour blindness.
const NEGATIVE = [47, 143, 240];
const POSITIVE = [245, 140, 40];
const MISSING = [128, 136, 144];
const HATCH_PIXELS = 6;

/**
 * Every channel as a line of pixels, grouped by finger, with time running to the right.
 * @param {string} label
 * @param {{ hasLabels?: boolean }} [options]
 */
export function channelPicture(label, { hasLabels = true } = {}) {
  const canvas = h("canvas", { role: "img", "aria-label": label });
  const labels = h("div", { class: "parts", hidden: !hasLabels });
  /** @type {{ column: number, axis: string | null, mean?: number, peak: number }[]} */
  let lines = [];
  let image = new ImageData(1, 1);
  let rowsAdded = 0;

  /**
   * Empties the picture.
   * @param {Channel[]} channels
   * @param {number} rowCount How many rows it is wide.
   */
  function reset(channels, rowCount) {
    const groups = groupsOf(channels);
    lines = groups.flatMap(({ members }) =>
      members.map((member) => ({ column: 1 + channels.indexOf(member), axis: member.axis, peak: 0 })),
    );
    image = new ImageData(Math.max(1, rowCount), lines.length);
    [canvas.width, canvas.height] = [image.width, image.height];
    fill(labels, ...groups.map((group) => h("span", {}, group.label)));
    labels.style.gridTemplateRows = groups.map(({ members }) => `minmax(0, ${members.length}fr)`).join(" ");
  }

  /**
   * Moves the picture to the left, and draws these rows at its right edge.
   * @param {Row[]} rows
   */
  function add(rows) {
    const shown = rows.slice(-image.width);
    image.data.copyWithin(0, shown.length * 4);
    lines.forEach((line, y) => {
      shown.forEach((row, index) => {
        const isHatched = (rowsAdded + index + y) % HATCH_PIXELS < HATCH_PIXELS / 2;
        const pixel = (y + 1) * image.width - shown.length + index;
        paint(pixel * 4, row[line.column] === null ? null : levelOf(line, Number(row[line.column])), isHatched);
      });
    });
    rowsAdded += shown.length;
    canvas.getContext("2d")?.putImageData(image, 0, 0);
  }

  /**
   * @param {number} offset
   * @param {number | null} level
   * @param {boolean} isHatched
   */
  function paint(offset, level, isHatched) {
    image.data.set(level === null ? MISSING : level < 0 ? NEGATIVE : POSITIVE, offset);
    image.data[offset + 3] = level === null ? (isHatched ? 150 : 40) : 255 * Math.max(0, Math.abs(level) - REST_LEVEL) ** 0.7;
  }

  return { element: h("div", { class: "picture" }, labels, canvas), reset, add };
}

/**
 * From -1 to 1 for a brisk movement. An extra channel has no known unit, so it is scaled by its own peak.
 * @param {{ axis: string | null, mean?: number, peak: number }} line
 * @param {number} value
 */
function levelOf(line, value) {
  if (line.axis?.startsWith("g")) {
    return value / FULL_DEGREES_PER_SECOND;
  }
  line.mean = line.mean === undefined ? value : line.mean + (value - line.mean) / MEAN_ROWS;
  line.peak = Math.max(line.peak, Math.abs(value - line.mean));
  return (value - line.mean) / (line.axis ? FULL_G : line.peak || 1);
}

/**
 * Within a finger the same axis of its three sensors lies together, since those move alike.
 * @param {Channel[]} channels
 */
function groupsOf(channels) {
  const sensors = [...new Set(channels.flatMap(({ sensor }) => sensor ?? []))];
  const axes = ["gx", "gy", "gz", "ax", "ay", "az"];
  const parts = partsOf(sensors).map((part) => ({
    label: part.label,
    members: axes.flatMap((axis) =>
      channels.filter((channel) => channel.axis === axis && part.sensors.includes(channel.sensor ?? "")),
    ),
  }));
  const extras = channels.filter(({ sensor }) => sensor === null);
  return extras.length > 0 ? [...parts, { label: "Other", members: extras }] : parts;
}
