// @ts-check
// The lecturer's talk, which only their own browser keeps. Its form is that of the talk file.

import { Slot } from "../storage.js";

/** @typedef {{ address: string, remark?: string, title?: string }} Stop */
/** @typedef {{ format: string, version: number, title: string, stops: Stop[] }} Talk */

const [MOST_UNDOS, MOST_FORMER] = [50, 10];
const [slot, formerSlot] = [new Slot("talk"), new Slot("formerTalks")];
export const TALK_CHANGED = "dsf-talk-changed";

/** @type {Talk} */
const EMPTY = { format: "dsf-talk", version: 1, title: "", stops: [] };

/** @returns {Talk} */
function stored(kept = slot.read()) {
  try {
    const { title, stops } = kept;
    const sound = stops.filter((/** @type {any} */ stop) => typeof stop?.address === "string");
    return { ...EMPTY, title: String(title ?? ""), stops: sound };
  } catch {
    return EMPTY;
  }
}

/**
 * Without the stops' titles, which come from the server.
 * @param {Talk} talk
 */
const textOf = (talk) =>
  JSON.stringify({ ...talk, stops: talk.stops.map(({ address, remark }) => ({ address, remark })) });

class Store {
  talk = stored();
  /** @type {Talk[]} */
  earlier = [];
  /** Whether a reload would bring it back. */
  isKept = true;
  /**
   * Why a stop cannot be shown, by its address, as far as the server has said.
   * @type {Map<string, string>}
   */
  problems = new Map();
  /** @type {string | undefined} */
  typing;

  /** What the server needs of it. */
  get text() {
    return textOf(this.talk);
  }

  /** The talks that others have replaced, the latest first. */
  get former() {
    const kept = formerSlot.read();
    const talks = (Array.isArray(kept) ? kept : []).map((one) => stored(one ?? {}));
    return talks.filter((one) => one.stops.length && textOf(one) !== this.text);
  }

  /** @param {Partial<Talk>} talk */
  replace(talk) {
    formerSlot.write([...(this.talk.stops.length ? [this.talk] : []), ...this.former].slice(0, MOST_FORMER));
    this.change(talk);
  }

  get revision() {
    let hash = 0;
    for (const letter of this.text) hash = (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) | 0;
    return `${this.text.length}:${hash}`;
  }

  /**
   * A run of changes with the same `typing` is undone as one.
   * @param {Partial<Talk>} changes
   * @param {string} [typing]
   */
  change(changes, typing) {
    if (!typing || typing !== this.typing) this.earlier = [...this.earlier.slice(1 - MOST_UNDOS), this.talk];
    this.keep({ ...this.talk, ...changes }, typing);
  }

  undo() {
    this.keep(this.earlier.pop() ?? this.talk);
  }

  /** @param {Array<{ title: string, problem: string }>} checked One for each stop. */
  learn(checked) {
    const { stops } = this.talk;
    this.problems = new Map(checked.map(({ problem }, at) => [stops[at].address, problem]));
    const titled = stops.map((stop, at) => ({ ...stop, title: checked[at].title || stop.title }));
    this.keep({ ...this.talk, stops: titled }, this.typing);
  }

  /**
   * @param {Talk} talk
   * @param {string} [typing]
   */
  keep(talk, typing) {
    Object.assign(this, { talk, typing, isKept: slot.write(talk) });
    dispatchEvent(new Event(TALK_CHANGED));
  }
}

export const store = new Store();

// Another tab has changed it, and this one must not write an older list over that.
slot.watch(() => {
  Object.assign(store, { talk: stored(), earlier: [], typing: undefined, isKept: true });
  dispatchEvent(new Event(TALK_CHANGED));
});
