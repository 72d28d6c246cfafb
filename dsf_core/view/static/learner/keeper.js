// @ts-check
// Keeps the learner's record in the browser, for the app and the offline files alike.

import { Slot } from "../storage.js";
import { EMPTY, isNewer, readRecord, withListed } from "./record.js";

/** @typedef {import("./record.js").LearnersRecord} LearnersRecord */

const NOT_KEPT = "This browser cannot keep your work. Before you leave, use Progress → Save as a file.";
const NEWER = "A newer release keeps its record here, so this one keeps none. Use Progress → Save as a file.";
// Releases before the record had only ticks, among the preferences.
const FORMER_TICKS = "exercises-done";

/** Sends "change" at each change, and then "replace" if that was another record altogether. */
export class Keeper extends EventTarget {
  slot = new Slot("record");
  preferences = new Slot("preferences");
  /** Why a reload would lose the latest work, if it would. */
  problem = "";
  /** @type {LearnersRecord | undefined} */
  held;

  constructor() {
    super();
    this.slot.watch(() => this.dispatchEvent(new Event("change")));
  }

  /** It is read anew if another tab has written it, so that neither undoes the other's work. */
  get record() {
    if (this.held && (this.problem || this.slot.text === this.heldText)) return this.held;
    this.heldText = this.slot.text;
    let record = EMPTY;
    try {
      record = readRecord(this.slot.read());
    } catch {
      // There is none yet.
    }
    const ticks = this.preferences.read()?.[FORMER_TICKS];
    return (this.held = withListed(record, "ticks", Array.isArray(ticks) ? ticks : []));
  }

  /** @param {(record: LearnersRecord) => LearnersRecord} change */
  change(change) {
    const record = (this.held = change(this.record));
    if (JSON.stringify(record) === this.heldText && !this.problem) return;
    const isTaken = this.heldText !== this.writtenText && isNewer(this.slot.read());
    this.problem = isTaken ? NEWER : this.slot.write(record) ? "" : NOT_KEPT;
    if (!this.problem) this.heldText = this.writtenText = this.slot.text;
    this.dispatchEvent(new Event("change"));
  }

  /** @param {LearnersRecord} record */
  replace(record) {
    const preferences = this.preferences.read();
    if (preferences?.[FORMER_TICKS]) this.preferences.write({ ...preferences, [FORMER_TICKS]: undefined });
    this.change(() => record);
    this.dispatchEvent(new Event("replace"));
  }
}

export const keeper = new Keeper();
