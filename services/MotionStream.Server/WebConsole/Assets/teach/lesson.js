/** @import { Model, Take } from "../core/types.js" */
import { get } from "../core/api.js";
import { byName } from "../core/format.js";

/** What the cards of the Teach page share: the stored takes and models, and which of them are being looked at. */
export class Lesson {
  /** @type {Take[]} */
  takes = [];
  /** @type {Model[]} */
  models = [];
  /** @type {string | null | undefined} */
  #reviewed;
  /** @type {string | undefined} */
  #modelId;
  /** @type {(() => void)[]} */
  #listeners = [];

  /** The names that have takes. */
  get movements() {
    return [...new Set(this.takes.flatMap(({ label }) => label ?? []))].sort(byName);
  }

  /** The movement whose takes are shown; null for other motion. */
  get reviewed() {
    const { movements } = this;
    return this.#reviewed === null || movements.includes(this.#reviewed ?? "")
      ? (this.#reviewed ?? null)
      : (movements[0] ?? null);
  }

  /** The model whose outlook is shown: by default, the newest that was trained here. */
  get model() {
    return this.models.find(({ id }) => id === this.#modelId) ?? this.models.find(({ report }) => report);
  }

  /** @param {string | null} movement Null for other motion. */
  takesOf(movement) {
    return this.takes.filter((take) => take.label === movement);
  }

  /**
   * How many recordings hold takes of these movements.
   * @param {string[]} movements
   */
  recordingsOf(movements) {
    return new Set(movements.flatMap((movement) => this.takesOf(movement)).flatMap((take) => take.recording ?? [])).size;
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  /** @param {string | null} movement */
  review(movement) {
    this.#reviewed = movement;
    this.#changed();
  }

  /** @param {string} id */
  showModel(id) {
    this.#modelId = id;
    this.#changed();
  }

  async loadTakes() {
    this.takes = await get("takes");
    this.#changed();
  }

  async loadModels() {
    this.models = await get("models");
    this.#changed();
  }

  #changed() {
    this.#listeners.forEach((listener) => listener());
  }
}
