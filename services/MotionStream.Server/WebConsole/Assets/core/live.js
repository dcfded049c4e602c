/** @import { LiveMessages } from "./types.js" */
import { urlOf } from "./api.js";

// The service sends at least once a second.
const STALE_AFTER_MS = 4000;
const RETRY_AFTER_MS = 1000;
const MESSAGES = ["lab", "glove", "model", "capture", "layout", "frames", "event", "reading", "attempt"];

/** A page's live stream. It reconnects by itself, and lets go of its connection while the tab is hidden. */
export class Live {
  #url;
  #messages = new EventTarget();
  /** @type {EventSource | undefined} */
  #source;
  /** @type {boolean | undefined} */
  #isFresh;
  #timer = 0;

  /**
   * @param {string} route
   * @param {AbortSignal} signal Ends the stream.
   */
  constructor(route, signal) {
    this.#url = urlOf(route);
    signal.addEventListener("abort", () => this.#close());
    document.addEventListener("visibilitychange", () => this.#open(), { signal });
    this.#open();
  }

  /**
   * @template {keyof LiveMessages} Name
   * @param {Name} name
   * @param {(message: LiveMessages[Name]) => unknown} listener
   * @param {AbortSignal} [signal] Removes the listener before the stream ends.
   */
  on(name, listener, signal) {
    this.#messages.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail), { signal });
  }

  #open() {
    this.#close();
    if (document.hidden) {
      this.#isFresh = undefined;
      return;
    }

    this.#source = new EventSource(this.#url);
    this.#source.onerror = () => this.#fail();
    this.#expectMore();
    for (const name of MESSAGES) {
      this.#source.addEventListener(name, (event) => {
        this.#expectMore();
        this.#setFresh(true);
        this.#tell(name, JSON.parse(event.data));
      });
    }
  }

  #close() {
    this.#source?.close();
    clearTimeout(this.#timer);
  }

  // A pulled cable gives no error, only silence.
  #expectMore() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#fail(), STALE_AFTER_MS);
  }

  #fail() {
    this.#close();
    this.#setFresh(false);
    this.#timer = setTimeout(() => this.#open(), RETRY_AFTER_MS);
  }

  /** @param {boolean} isFresh */
  #setFresh(isFresh) {
    if (isFresh !== this.#isFresh) {
      this.#isFresh = isFresh;
      this.#tell("link", isFresh);
    }
  }

  /**
   * @param {string} name
   * @param {unknown} detail
   */
  #tell(name, detail) {
    this.#messages.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
