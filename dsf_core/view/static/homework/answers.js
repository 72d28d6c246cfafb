// @ts-check
// A student's answers as plain text, in the form in which they are kept and handed in.

import { readingsOf } from "../player/typed_number.js";

/** @typedef {Record<string, Record<string, string>>} Answers By kind, and by the question's number. */
/** @typedef {import("../player/asking.js").Asked & { prompt: string, hint: string }} Question */
/**
 * @typedef {object} Exercise
 * @property {string} kind
 * @property {string} title
 * @property {import("../deck.js").StepData} task
 * @property {Question[]} questions
 */

export const NONE = "none";
const [FORMAT, VERSION, BETWEEN] = ["dsf-answers", 1, "; "];

export class NoAnswers extends Error {}

/**
 * @param {Question} question
 * @param {string} answer
 */
export const picksIn = ({ options }, answer) => options.filter(({ text }) => answer.split(BETWEEN).includes(text));

/**
 * The answer after a click on `option`, which a second click takes back.
 * @param {Question} question
 * @param {string} answer
 * @param {Question["options"][number]} option
 */
export function toggled(question, answer, option) {
  const picked = picksIn(question, answer);
  const stays = (/** @type {typeof option} */ one) =>
    one === option ? !picked.includes(one) : question.kind === "set" && picked.includes(one);
  return question.options.flatMap((one) => (stays(one) ? one.text : [])).join(BETWEEN);
}

/**
 * Only what is text and answers one of these questions, in their order.
 * @param {Exercise[]} exercises
 * @param {any} answers
 * @returns {Answers}
 */
export function tidied(exercises, answers) {
  const ofKind = (/** @type {Exercise} */ { kind, questions }) =>
    questions
      .map((_, at) => [String(at + 1), answers?.[kind]?.[at + 1]])
      .filter(([, answer]) => typeof answer === "string" && answer.trim());
  return Object.fromEntries(exercises.map((one) => [one.kind, Object.fromEntries(ofKind(one))]));
}

/**
 * What is typed for a number and is none counts as no answer.
 * @param {Question} question
 */
export const isAnswer = ({ kind }, text = "") => (kind === "number" ? readingsOf(text).length > 0 : Boolean(text));

/**
 * The numbers of the questions that have no answer.
 * @param {Exercise} exercise
 * @param {Answers} answers
 */
export const blanksOf = ({ kind, questions }, answers) =>
  questions.flatMap((question, at) => (isAnswer(question, answers[kind]?.[at + 1]) ? [] : at + 1));

/**
 * Without line breaks, and in ASCII, so that it survives a course system's text box.
 * @param {{ homework: string, student: string }} whose
 * @param {Answers} answers
 */
export function handInText({ homework, student }, answers, saved = new Date()) {
  const text = JSON.stringify({ format: FORMAT, version: VERSION, homework, student, saved, answers }, null, 1);
  const escaped = (/** @type {string} */ letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/\n */g, " ").replace(/[^ -~]|[<>&]/g, escaped);
}

/**
 * Throws `NoAnswers`, saying why, unless `text` is this student's hand-in for this homework.
 * @param {string} text
 * @param {{ homework: string, student: string }} whose
 * @returns {unknown}
 */
export function answersIn(text, { homework, student }) {
  let handIn;
  try {
    handIn = JSON.parse(text);
  } catch {
    if (text.includes(FORMAT)) throw new NoAnswers("It is damaged or cut short.");
  }
  if (handIn?.format !== FORMAT) throw new NoAnswers("It is not a file from Download my answers.");
  if (handIn.homework !== homework) throw new NoAnswers("It is for another homework.");
  if (handIn.student !== student) throw new NoAnswers("It holds another student's answers.");
  if (handIn.version !== VERSION || !handIn.answers) throw new NoAnswers("It is damaged.");
  return handIn.answers;
}
