/** @import { Live } from "../core/live.js" */
import { channelPicture } from "./channel-picture.js";

export const LIVE_SECONDS = 10;

/**
 * The last seconds of all a glove's channels.
 * @param {Live} live
 */
export function livePicture(live) {
  const picture = channelPicture(`Every channel over the last ${LIVE_SECONDS} seconds`);
  live.on("layout", ({ channels, rowsPerSecond }) => picture.reset(channels, Math.round(LIVE_SECONDS * rowsPerSecond)));
  live.on("frames", ({ rows }) => picture.add(rows));
  picture.element.classList.add("live");
  return picture.element;
}
