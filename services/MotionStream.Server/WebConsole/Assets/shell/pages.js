/** @import { Live } from "../core/live.js" */
import { glovePage } from "../glove/glove-page.js";
import { labPage } from "../lab/lab-page.js";
import { practisePage } from "../practise/practise-page.js";
import { recordingsPage } from "../recordings/recordings-page.js";
import { teachPage } from "../teach/teach-page.js";

/**
 * @typedef {object} PageContext
 * @property {string} id What the address names after the page: a glove or a recording. Empty when it names nothing.
 * @property {Live} live
 * @property {AbortSignal} signal Aborted when the page is left.
 * @property {boolean} isReadOnly
 */

/**
 * @typedef {object} Page
 * @property {string} name
 * @property {string} title
 * @property {boolean} [needsGlove]
 * @property {boolean} [worksMeanwhile] It is of use while there is no glove yet.
 * @property {(context: PageContext) => HTMLElement} create
 */

/**
 * A page's address is `#/name` or `#/name/id`. The read token opens only the first.
 * @type {Page[]}
 */
export const PAGES = [
  { name: "lab", title: "Lab", create: labPage },
  { name: "glove", title: "Glove", needsGlove: true, create: glovePage },
  { name: "teach", title: "Teach", needsGlove: true, worksMeanwhile: true, create: teachPage },
  { name: "practise", title: "Practise", needsGlove: true, create: practisePage },
  { name: "recordings", title: "Recordings", create: recordingsPage },
];
