// @ts-check
// A learner's attempt at one question, as plain data that the record can keep.

/**
 * @typedef {object} Attempt
 * @property {string[]} picks The options chosen so far, right or wrong, by their texts.
 * @property {string} [typed]
 * @property {"right" | "wrong" | "skipped"} [result] None while the question is open.
 */
/** @typedef {import("../deck.js").QuestionData} Question */
/** @typedef {import("../deck.js").OptionData} Option */

/** @type {Attempt} */
export const UNTRIED = { picks: [] };

/**
 * The options that were picked and are right, those that were refused, and the right ones that are missing.
 * @param {Question} question
 * @param {Attempt} attempt
 */
export function sorted({ options }, { picks }) {
  const chosen = picks.flatMap((text) => options.find((option) => option.text === text) ?? []);
  return {
    picked: chosen.filter(({ right }) => right),
    refused: chosen.filter(({ right }) => !right),
    missing: options.filter((option) => option.right && !chosen.includes(option)),
  };
}

/**
 * Only a question that wants a set stays open after a pick.
 * @param {Question} question
 * @param {Attempt} attempt
 * @param {Option} option
 * @returns {Attempt}
 */
export function withPick(question, attempt, option) {
  const picks = [...new Set([...attempt.picks, option.text])];
  return question.kind === "set" ? { picks } : { picks, result: option.right ? "right" : "wrong" };
}

/**
 * The learner says that their set is complete.
 * @param {Question} question
 * @param {Attempt} attempt
 * @returns {Attempt}
 */
export function completed(question, attempt) {
  const { refused, missing } = sorted(question, attempt);
  return { ...attempt, result: refused.length || missing.length ? "wrong" : "right" };
}

/**
 * The learner asks to be shown. That is no mistake, but neither does it undo one.
 * @param {Question} question
 * @param {Attempt} attempt
 * @returns {Attempt}
 */
export const givenUp = (question, attempt) => ({
  ...attempt,
  result: sorted(question, attempt).refused.length ? "wrong" : "skipped",
});

/**
 * Such as "3 of 4 right, 1 skipped"; or nothing, if no attempt has a result.
 * @param {Attempt[]} attempts
 */
export function tally(attempts) {
  const [right, wrong, skipped] = ["right", "wrong", "skipped"].map(
    (result) => attempts.filter((attempt) => attempt.result === result).length,
  );
  return [right + wrong && `${right} of ${right + wrong} right`, skipped && `${skipped} skipped`]
    .filter(Boolean)
    .join(", ");
}
