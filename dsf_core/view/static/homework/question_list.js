// @ts-check
// The questions of one exercise, each with its answer so far. One is open, and none gets a verdict.

import { button, element, revealWithin } from "../dom.js";
import { NOT_A_NUMBER, NOT_OFFERED, instruction, numberField, optionButtons, optionsAt } from "../player/asking.js";
import { NONE, isAnswer, picksIn, toggled } from "./answers.js";

/** @typedef {import("./answers.js").Question} Question */

const LONGEST_NUMBER = 40;

export class QuestionList {
  element = element("ol", { class: "dsf-sheet-questions", "aria-label": "Questions" });
  /** @type {Map<Question["options"][number] | string, HTMLElement>} */
  choices = new Map();
  /** @type {HTMLInputElement | undefined} */
  field;
  /** @type {Question | undefined} */
  question;
  remark = element("p", { class: "dsf-remark", role: "alert" });
  controls = element("div", { class: "dsf-sheet-controls" });

  /**
   * @param {import("./work.js").Work} work
   * @param {any} words
   * @param {() => void} onPast Hears of a wish to go on from the last question.
   * @param {string} pastLabel
   */
  constructor(work, words, onPast, pastLabel) {
    this.work = work;
    this.words = words;
    this.rows = work.exercise.questions.map((question, at) => {
      const answer = element("span", { class: "dsf-sheet-answer" });
      const label = [element("b", {}, `${at + 1}. `), ...words.of(question, "prompt"), " ", answer];
      const opener = button(label, () => this.open(at), { class: "dsf-sheet-prompt" });
      return { answer, opener, item: element("li", {}, opener) };
    });
    this.element.append(...this.rows.map(({ item }) => item));
    this.goOn = () => (work.place.question + 1 < this.rows.length ? this.open(work.place.question + 1) : onPast());
    this.labelAfter = (/** @type {number} */ at) => (at + 1 < this.rows.length ? "Next question" : pastLabel);
  }

  /** @param {number} question */
  open(question) {
    this.work.change({ place: { ...this.work.place, question } });
    this.focus();
  }

  focus() {
    const { item, opener } = this.rows[this.work.place.question];
    (this.field ?? opener).focus({ preventScroll: true });
    if (this.element.scrollHeight > this.element.clientHeight) revealWithin(this.element, item);
    else item.scrollIntoView({ block: "nearest" });
  }

  show() {
    const { work } = this;
    const { questions } = work.exercise;
    if (this.question !== questions[work.place.question]) this.build(work.place.question);
    this.rows.forEach(({ answer, opener }, at) => {
      const [text, isOpen] = [work.answerTo(at), at === work.place.question];
      const isOdd = text && !isAnswer(questions[at], text);
      answer.textContent = isOdd ? `${text} (not a number)` : text.replaceAll(";", ",") || "blank";
      answer.toggleAttribute("data-blank", !text || Boolean(isOdd));
      opener.ariaExpanded = String(isOpen);
    });
    const text = work.answerTo();
    if (this.field && this.field.value.trim() !== text) this.field.value = text;
    for (const [option, control] of this.choices)
      control.ariaPressed = String(option === text || this.picked.some((one) => one === option));
  }

  get picked() {
    return this.question ? picksIn(this.question, this.work.answerTo()) : [];
  }

  /** @param {number} at */
  build(at) {
    const { work, words } = this;
    const question = (this.question = work.exercise.questions[at]);
    this.choices = optionButtons(question.options, words, (option) => this.choose(option));
    if (question.kind === "set")
      this.choices.set(
        NONE,
        button("None of them", () => work.answer(work.answerTo() === NONE ? "" : NONE)),
      );
    const field = (this.field = question.kind === "number" ? numberField(() => this.proceed()) : undefined);
    field?.addEventListener("input", () => (this.say(), work.answer(field.value.trim())));
    if (field)
      Object.assign(field, { maxLength: LONGEST_NUMBER, ariaLabel: `Your answer to ${at + 1}: ${question.prompt}` });
    const advice = instruction(question) + (field ? " If you round, keep three digits that count." : "");
    this.say();
    this.controls.replaceChildren(
      element("p", { class: "dsf-aside" }, advice),
      element("div", { class: "dsf-options", role: "group", "aria-label": `Question ${at + 1}` }, field, [
        ...this.choices.values(),
      ]),
      this.remark,
      element(
        "div",
        { class: "dsf-row" },
        button(this.labelAfter(at), () => this.proceed(), { class: "dsf-button dsf-primary" }),
        question.hint ? button("Hint", () => this.say("Hint: ", ...words.of(question, "hint"))) : null,
      ),
    );
    this.rows[at].item.append(this.controls);
  }

  proceed() {
    const text = this.work.answerTo();
    if (text && this.question && !isAnswer(this.question, text)) this.say(NOT_A_NUMBER);
    else this.goOn();
  }

  /** @param {Array<Node | string>} parts */
  say(...parts) {
    this.remark.replaceChildren(...parts);
    if (parts.length) revealWithin(this.element, this.controls);
  }

  /** @param {Question["options"][number]} option */
  choose(option) {
    this.say();
    if (this.question) this.work.answer(toggled(this.question, this.work.answerTo(), option));
  }

  /**
   * @param {Parameters<typeof optionsAt>[1]} item
   * @param {any} scene
   */
  clickGraph(item, scene) {
    const meant = optionsAt(this.question?.options ?? [], item, scene);
    if (meant?.length) this.choose(meant.find(({ edge }) => edge === item.edge?.id) ?? meant[0]);
    else if (meant) this.say(NOT_OFFERED);
  }
}
