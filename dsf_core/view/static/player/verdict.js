// @ts-check
// An attempt, set against the right answer.

import { element } from "../dom.js";
import { sorted } from "../learner/attempt.js";
import { readingsOf } from "./typed_number.js";

/** @typedef {import("../deck.js").QuestionData} Question */
/** @typedef {import("../deck.js").OptionData} Option */
/** @typedef {import("../learner/attempt.js").Attempt} Attempt */
/** @typedef {import("./words.js").Words} Words */

/**
 * An option, worked out.
 * @param {Option} option
 * @param {Words} words
 */
export function explained(option, words, lead = "") {
  const named = !lead && option.worked.startsWith(option.text) ? [] : [...words.of(option, "text"), ". "];
  return [lead, ...named, ...words.of(option, "worked")];
}

/**
 * What goes over the picture, to show a mistake.
 * @param {Question} question
 * @param {Attempt} attempt
 */
export function marksOf(question, attempt) {
  const { refused, missing } = sorted(question, attempt);
  return attempt.result === "wrong" && (question.kind === "set" ? missing : refused)[0]?.marks;
}

/**
 * @param {Question} question
 * @param {Attempt} attempt
 * @param {Words} words
 */
function mistake(question, attempt, words) {
  const { refused, missing } = sorted(question, attempt);
  if (attempt.typed)
    return `${attempt.typed}, which is too ${readingsOf(attempt.typed)[0] > (question.value ?? 0) ? "high" : "low"}.`;
  // A later release may have reworded the option that the record names.
  if (question.kind !== "set") return refused.length ? explained(refused[0], words) : `${attempt.picks.join(", ")}.`;
  const listed = (/** @type {Option[]} */ options) =>
    options.flatMap((one, at) => [at ? ", " : "", ...words.of(one, "text")]);
  return [
    ...(refused.length ? ["you picked ", ...listed(refused), " too. "] : []),
    ...(refused.length === 1 ? [...words.of(refused[0], "worked"), " "] : []),
    ...(missing.length ? [refused.length ? "You" : "you", ...explained(missing[0], words, " left out ")] : []),
    ...(missing.length > 1 ? [" Also left out: ", ...listed(missing.slice(1)), "."] : []),
  ];
}

/**
 * @param {Question} question
 * @param {Attempt} attempt
 * @param {Words} words
 * @returns {Element[]}
 */
export function verdictOn(question, attempt, words) {
  const line = (/** @type {string} */ lead, /** @type {unknown} */ text) =>
    element("p", {}, element("b", {}, `${lead} `), text);
  const lead = { right: "✓ Right.", wrong: "✓ The answer:", skipped: "Skipped. The answer:" }[
    attempt.result ?? "right"
  ];
  const yours = attempt.result === "wrong" ? [line("✗ Yours:", mistake(question, attempt, words))] : [];
  return [...yours, line(lead, words.of(question, "feedback"))];
}
