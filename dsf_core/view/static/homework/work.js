// @ts-check
// One student's work on one homework, which the browser keeps as they go. It tells of each "change".

import { Slot } from "../storage.js";
import { handInText, tidied } from "./answers.js";

/** @typedef {import("./answers.js").Answers} Answers */
/** @typedef {{ tag: string, student: string, name: string, exercises: import("./answers.js").Exercise[] }} Sheet */

const NOT_KEPT =
  "This browser is not keeping your answers, as its storage is full or off. Download them before you leave.";

export class Work extends EventTarget {
  /** @type {Answers} */
  answers = {};
  /** The answers as they were last downloaded or copied, as JSON. */
  taken = "";
  /** The exercise and the question that are open, each counted from 0. */
  place = { exercise: 0, question: 0 };
  problem = "";

  /**
   * @param {string} homework
   * @param {Sheet} sheet
   */
  constructor(homework, sheet) {
    super();
    this.sheet = sheet;
    this.whose = { homework, student: sheet.student };
    this.slot = new Slot("homework", `${homework}:${sheet.tag}`);
    const { exercise, question } = this.read()?.place ?? {};
    if (sheet.exercises[exercise]?.questions?.[question]) this.place = { exercise, question };
    this.slot.watch(() => (this.read(), this.dispatchEvent(new Event("change"))));
  }

  read() {
    const kept = this.slot.read();
    Object.assign(this, { answers: tidied(this.sheet.exercises, kept?.answers), taken: String(kept?.taken ?? "") });
    return kept;
  }

  /** @param {Partial<Pick<Work, "answers" | "taken" | "place">>} changes */
  change(changes) {
    Object.assign(this, changes);
    const { taken, place } = this;
    const answers = (this.answers = tidied(this.sheet.exercises, this.answers));
    this.problem = this.slot.write({ version: 1, answers, taken, place }) ? "" : NOT_KEPT;
    this.dispatchEvent(new Event("change"));
  }

  get exercise() {
    return this.sheet.exercises[this.place.exercise];
  }

  answerTo(question = this.place.question) {
    return this.answers[this.exercise.kind][question + 1] ?? "";
  }

  /** @param {string} text For the open question. */
  answer(text) {
    const { kind } = this.exercise;
    this.change({ answers: { ...this.answers, [kind]: { ...this.answers[kind], [this.place.question + 1]: text } } });
  }

  /** Whether a file that was downloaded no longer has these answers. */
  get isAheadOfFile() {
    return Boolean(this.taken) && this.taken !== JSON.stringify(this.answers);
  }

  take() {
    this.change({ taken: JSON.stringify(this.answers) });
    return handInText(this.whose, this.answers);
  }
}
