/** @import { LiveMessages } from "./types.js" */
import { ApiError, request } from "./api.js";

// The service sends at least once a second. A pulled cable gives no error, only silence.
const STALE_AFTER_MS = 4000;
const RETRY_AFTER_MS = 1000;

/**
 * A page's live stream. It reconnects by itself, and lets go of its connection while the tab is hidden. It is read with
 * fetch, because an EventSource does not tell why it was refused.
 */
export class Live {
  /**
   * The service's reason, when the stream is stale because it was refused.
   * @type {ApiError | undefined}
   */
  refusal;
  #route;
  #messages = new EventTarget();
  #connection = new AbortController();
  /** @type {boolean | undefined} */
  #isFresh;
  #timer = 0;

  /**
   * @param {string} route
   * @param {AbortSignal} signal Ends the stream.
   */
  constructor(route, signal) {
    this.#route = route;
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

  async #open() {
    this.#close();
    if (document.hidden) {
      this.#isFresh = undefined;
      return;
    }

    const { signal } = (this.#connection = new AbortController());
    const error = await this.#read(signal).catch((reason) => reason);
    if (!signal.aborted) {
      this.#fail(error instanceof ApiError && error.status ? error : undefined);
    }
  }

  /** @param {AbortSignal} signal */
  async #read(signal) {
    this.#expectMore();
    const response = await request(this.#route, { signal });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let chunk = await reader?.read(); chunk?.value && !signal.aborted; chunk = await reader?.read()) {
      const messages = (unfinished + chunk.value).split("\n\n");
      unfinished = messages.pop() ?? "";
      this.#expectMore();
      if (!this.#isFresh) {
        this.#tell("link", (this.#isFresh = true));
      }
      for (const [name, data] of messages.map((message) => message.split("\n"))) {
        this.#tell(name.slice("event: ".length), JSON.parse(data.slice("data: ".length)));
      }
    }
  }

  #close() {
    this.#connection.abort();
    clearTimeout(this.#timer);
  }

  #expectMore() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#fail(), STALE_AFTER_MS);
  }

  /** @param {ApiError} [refusal] */
  #fail(refusal) {
    this.#close();
    this.refusal = refusal;
    this.#tell("link", (this.#isFresh = false));
    this.#timer = setTimeout(() => this.#open(), RETRY_AFTER_MS);
  }

  /**
   * @param {string} name
   * @param {unknown} detail
   */
  #tell(name, detail) {
    this.#messages.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
