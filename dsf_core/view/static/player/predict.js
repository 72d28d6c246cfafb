// Predict mode: one question, answered in the side panel or by clicking the graph.

import { button, element } from "../dom.js";

// Three significant digits are enough.
const TOLERANCE = 5e-3;

const isAbout = (reading, value) =>
  Math.abs(reading - value) <= (Number.isInteger(value) ? 0 : TOLERANCE * Math.abs(value)) + 1e-9;

/** The numbers that `typed` may mean. A comma may be a decimal mark or separate thousands, and 1/4 is a quarter. */
export function readingsOf(typed) {
  const quotient = (text) =>
    text.split("/").reduce((whole, part, at) => (at ? whole / part : part.trim() ? +part : NaN), 0);
  return [typed.replace(",", "."), typed.replaceAll(",", "")].map(quotient).filter(Number.isFinite);
}

export class Prediction {
  /** `onAnswer({ right, yours })` ends the question, with nothing for a skip. `yours()` works the answer given out. */
  constructor(question, words, onAnswer) {
    Object.assign(this, { question, words, onAnswer });
    const typing = question.kind === "number";
    const clickable = question.options.some((option) => option.node !== null || option.edge !== null);
    const hint = typing ? "Type a number." : clickable ? "Click it in the graph, or choose here." : "Choose one.";
    this.problem = element("p", { class: "dsf-problem", role: "alert" });
    this.element = element(
      "div",
      { class: "dsf-question", role: "group", "aria-label": "Your prediction" },
      element("h3", {}, hint),
      element(
        "div",
        { class: "dsf-options" },
        typing ? this.numberField() : this.choices(),
        question.table && words.table(question.table),
      ),
      this.problem,
      element(
        "div",
        { class: "dsf-row" },
        typing && button("Check", () => this.check(), { class: "dsf-button dsf-primary" }),
        button("Just show me", () => onAnswer()),
      ),
    );
  }

  numberField() {
    const onkeydown = (event) => event.key === "Enter" && this.check();
    const attributes = { type: "text", inputmode: "decimal", autocomplete: "off", "aria-label": "Your answer" };
    return (this.field = element("input", { ...attributes, onkeydown }));
  }

  choices() {
    return this.question.options.map((option) =>
      button(element("span", {}, this.words.of(option, "text", { letters: 14 })), () => this.choose(option)),
    );
  }

  focus() {
    this.element.querySelector("input, button").focus({ preventScroll: true });
  }

  clickGraph({ node, edge }) {
    const option = this.question.options.find((other) => (node ? other.node === node.id : other.edge === edge?.id));
    if (option) this.choose(option);
  }

  choose(option) {
    const yours = () => ["“", ...this.words.of(option, "text"), "”. ", ...this.words.of(option, "worked")];
    this.onAnswer({ right: option.right, yours });
  }

  check() {
    const { options, value } = this.question;
    const typed = this.field.value.trim();
    const readings = readingsOf(typed);
    const means = (number) => readings.some((reading) => isAbout(reading, number));
    const mistake = options.find((option) => means(option.value));
    if (!readings.length) this.problem.textContent = "That is not a number. Try something like 2, 3.5 or 1/4.";
    else if (mistake && !means(value)) this.choose(mistake);
    else
      this.onAnswer({
        right: means(value),
        yours: () => `${typed}, which is too ${readings[0] > value ? "high" : "low"}.`,
      });
  }
}
