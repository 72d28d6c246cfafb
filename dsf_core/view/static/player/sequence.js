// @ts-check
// The steps that the player walks along: a deck's frames at one pace, with the scans that have been opened.

/** @typedef {import("../deck.js").StepData} Step */

const NUMBER = /^[0-9]+$/;

/**
 * @param {Step[]} steps
 * @param {Step[]} numbered Those of `steps` that a number counts, besides the removed ones.
 * @param {string} key
 * @returns {{ step: Step, isSuccessor?: boolean } | undefined}
 */
function among(steps, numbered, key) {
  if (key !== "last" && !NUMBER.test(key)) {
    const step = steps.find((one) => key === one.name || Object.hasOwn(one.replaces ?? {}, key));
    return step && { step, isSuccessor: key !== step.name };
  }
  const removed = steps.flatMap((step) => Object.values(step.replaces ?? {}).map((number) => ({ step, number })));
  const counted = numbered.map((step) => ({ step, isSuccessor: false }));
  for (const { step, number } of removed.sort((one, other) => one.number - other.number))
    if (number) counted.splice(number - 1, 0, { step, isSuccessor: true });
  const all = counted.length ? counted : steps.map((step) => ({ step }));
  return all[(key === "last" ? all.length : Number(key)) - 1];
}

export class Sequence {
  /** @type {Map<Step, Step>} */
  parents = new Map();

  /** @param {Step[]} steps */
  constructor(steps) {
    this.steps = steps;
    for (const step of steps) for (const frame of [step, ...step.inside]) this.parents.set(frame, step);
    this.hasPaces = steps.some((step) => step.skipped);
  }

  /**
   * @param {boolean} everyStep
   * @param {string[]} open The scans that are unfolded.
   */
  list(everyStep, open) {
    const shown = this.steps.filter((step) => everyStep || !step.skipped);
    return shown.flatMap((step) => [step, ...(open.includes(step.name) ? step.inside : [])]);
  }

  /**
   * The frame itself, or the one that it is folded into.
   * @param {Step} frame
   */
  parentOf(frame) {
    return this.parents.get(frame) ?? frame;
  }

  /**
   * As in an address: "i2-root-scan", or "i2-root-scan.3" for a frame folded inside that one.
   * @param {Step} frame
   */
  nameOf(frame) {
    const parent = this.parentOf(frame);
    return parent === frame ? frame.name : `${parent.name}.${frame.name}`;
  }

  /**
   * The frame of this name, or the one that took its place. Older addresses have "7", "7.2" or "last", which count the
   * numbered steps. A number past the end gives the last of those, and a folded frame that is not there its parent.
   * @param {string} name
   */
  find(name) {
    const { frame, nearest } = this.lookUp(name);
    return frame ?? nearest;
  }

  /**
   * Whether `find` gives the frame that was meant, and not just the nearest.
   * @param {string} name
   */
  has(name) {
    return Boolean(this.lookUp(name).frame);
  }

  /**
   * view/talks/lookup.py must agree, as tests/js/steps.json holds.
   * @param {string} name
   * @returns {{ frame?: Step, nearest?: Step }}
   */
  lookUp(name) {
    const [outer, ...rest] = name.split(".");
    const inner = rest.join(".");
    const numbered = this.steps.filter((step) => step.numbered);
    const parent = among(this.steps, numbered, outer.replace(/^0+$/, "1"));
    if (!parent) return { nearest: NUMBER.test(outer) ? among(this.steps, numbered, "last")?.step : undefined };
    // What a removed step held is gone with it.
    if (!inner || parent.isSuccessor) return { frame: parent.step };
    return { frame: among(parent.step.inside, parent.step.inside, inner)?.step, nearest: parent.step };
  }

  /**
   * `frame` if it is a highlight; else the next highlight, or the last.
   * @param {Step} frame
   */
  nearestHighlight(frame) {
    const parent = this.parentOf(frame);
    if (!parent.skipped) return frame;
    const isHighlight = (/** @type {Step} */ step) => !step.skipped;
    return this.steps.slice(this.steps.indexOf(parent)).find(isHighlight) ?? this.steps.findLast(isHighlight) ?? frame;
  }

  /**
   * The first of `frames` that belongs to a later iteration than `frame`.
   * @param {Step} frame
   * @param {Step[]} frames
   */
  nextIteration(frame, frames) {
    const { iteration } = this.parentOf(frame);
    return frames.find((other) => this.parentOf(other).iteration > iteration);
  }
}
