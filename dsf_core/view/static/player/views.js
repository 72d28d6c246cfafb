// @ts-check
// The views that one deck can show, and the moves from one to another. Nothing here touches the page.

import { Sequence } from "./sequence.js";
import { readView, writeView } from "./view.js";

/** @typedef {import("../deck.js").StepData} Step */
/** @typedef {import("./view.js").View} View */
/** @typedef {import("./view.js").Wish} Wish */
/** @typedef {Pick<View, "pace" | "predict">} Manner */

const NO_SUCH_STEP = "The address names a step that is not among these, so this is the first.";
const NO_SUCH_VALUE = "The address names a value at which no dial of this step stops.";

/** @param {number} value */
export const exponentText = (value) => String(+value.toFixed(2));

/**
 * The values at which each dial and lever of `frame` stops, and the one at which it starts.
 * @param {Step} frame
 * @returns {Array<{ symbol: string, values: string[], start: string }>}
 */
export function dialsOf({ dial, balance }) {
  const stops = dial?.stops ?? [];
  const own = { symbol: "", values: stops.map(({ text }) => text), start: stops.find((one) => !one.frame)?.text ?? "" };
  const levers = (balance?.levers ?? []).map(({ symbol, start }) => {
    const steps = balance?.stops ?? 1;
    const values = Array.from({ length: steps + 1 }, (_, at) => exponentText(at / steps));
    return { symbol, values, start: values[Math.round(start * steps)] };
  });
  return [...(dial ? [own] : []), ...levers];
}

export class Views {
  /** @param {import("../deck.js").Deck} deck */
  constructor(deck) {
    this.deck = deck;
    this.sequence = new Sequence(deck.frames);
    this.isTalk = Boolean(deck.frames[0].stop);
  }

  /** @param {View} view */
  frameOf(view) {
    return this.sequence.find(view.step) ?? this.deck.frames[0];
  }

  /**
   * The steps that the player walks along.
   * @param {Pick<View, "pace" | "open">} view
   */
  framesOf({ pace, open }) {
    return this.sequence.list(pace === "every", open);
  }

  /**
   * The words, picture and chart at the dial's value.
   * @param {View} view
   * @returns {import("../deck.js").FrameData}
   */
  shownBy(view) {
    const frame = this.frameOf(view);
    return frame.dial?.stops.find(({ text }) => text === view.dials[""])?.frame ?? frame;
  }

  /**
   * Whether `frame` puts its question first. A talk's stop does if it was asking when it was added.
   * @param {Step} frame
   * @param {boolean} predict
   */
  asks(frame, predict) {
    const added = readView(frame.stop?.view ?? "");
    return Boolean(frame.question && (predict || (added.predict && added.asking !== false)));
  }

  /**
   * The view on coming to `frame` from another step. Dials belong to their step, and in a talk so do the picture and the tab.
   * @param {Step} frame
   * @param {Manner & Partial<View>} from
   * @param {boolean} asks Whether a question that is due is asked.
   * @returns {View}
   */
  at(frame, from, asks) {
    const parent = this.sequence.parentOf(frame);
    const added = readView(frame.stop?.view ?? "");
    return {
      step: this.sequence.nameOf(frame),
      pace: parent.skipped ? "every" : from.pace,
      open: [...new Set([...(from.open ?? []), ...(frame === parent ? [] : [parent.name])])],
      dials: turned(frame, added.dials),
      picture: (this.isTalk ? added.picture : from.picture) ?? "",
      tab: (this.isTalk ? added.tab : from.tab) ?? "",
      predict: from.predict,
      asking: asks && this.asks(frame, from.predict),
    };
  }

  /**
   * The view that `wish` asks for, and a `notice` of what it asked in vain.
   *
   * An address that names a step says everything. One that only leads to a deck keeps the visit's `manner`.
   * @param {Wish} wish
   * @param {Manner} manner
   * @param {(step: string) => boolean} isAnswered
   * @returns {{ view: View, notice: string }}
   */
  settle(wish, manner, isAnswered = () => false) {
    const { step = "first", nearby } = wish;
    const end = { first: 0, end: -1 }[step];
    const keepsManner = end !== undefined || nearby;
    const pace = wish.pace ?? (keepsManner ? manner.pace : "highlights");
    const predict = wish.predict ?? (manner.predict && Boolean(keepsManner || this.asksUnlessTold));
    const open = (wish.open ?? []).filter((name) => this.deck.frames.some((one) => one.name === name));
    const frames = this.framesOf({ pace, open });
    const found = end === undefined ? this.sequence.find(step) : frames.at(end);
    let frame = found ?? frames[0];
    if (nearby && pace !== "every") frame = this.sequence.nearestHighlight(frame);
    const comesToIt = this.isTalk || step === "first" || Boolean(nearby);
    const asks = wish.asking ?? (wish.predict === true || (comesToIt && !isAnswered(this.sequence.nameOf(frame))));
    const view = this.at(frame, { pace, predict, open }, asks);
    view.picture = wish.picture ?? view.picture;
    view.tab = wish.tab ?? view.tab;
    view.dials = turned(frame, { ...view.dials, ...wish.dials });
    const isAmiss = Object.entries(wish.dials ?? {}).some(([symbol, value]) => view.dials[symbol] !== value);
    return { view, notice: nearby ? "" : found ? (isAmiss ? NO_SUCH_VALUE : "") : NO_SUCH_STEP };
  }

  get asksUnlessTold() {
    return Boolean(this.deck.chapter || this.deck.exercise);
  }

  /**
   * `view` as the player's part of an address.
   * @param {View} view
   */
  query(view) {
    const usual = this.at(this.frameOf(view), { pace: "highlights", predict: view.predict }, true);
    return writeView(view, { ...usual, pace: "highlights", predict: this.asksUnlessTold });
  }
}

/**
 * The value of each dial of `frame`: that of `wanted` if it stops there, and else its start.
 * @param {Step} frame
 * @param {Record<string, string>} wanted
 */
function turned(frame, wanted = {}) {
  const entries = dialsOf(frame).map(({ symbol, values, start }) => [
    symbol,
    values.includes(wanted[symbol]) ? wanted[symbol] : start,
  ]);
  return Object.fromEntries(entries);
}
