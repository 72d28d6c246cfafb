// Predict mode: one question, answered in the side panel or by clicking the graph.

import { button, element } from "../dom.js";

const TOLERANCE = 1e-3;

export class Prediction {
  picked = new Set();

  /** `onChange` asks for a redraw; `onAnswer(right)` ends the question, with undefined for a skip. */
  constructor(question, words, { onChange, onAnswer }) {
    Object.assign(this, { question, words, onChange, onAnswer });
    const clickable = question.options.some((option) => option.node !== null || option.edge !== null);
    const hints = {
      one: clickable ? "Click it in the graph, or choose here." : "Choose one.",
      all: "Click the edges in the graph, or tick them here. Then check.",
      number: "Type a number.",
    };
    this.problem = element("p", { class: "dsf-problem", role: "alert" });
    const onsubmit = (event) => {
      event.preventDefault();
      this.check();
    };
    this.element = element(
      "form",
      { class: "dsf-question", "aria-label": "Your prediction", onsubmit },
      element("h3", {}, "Your prediction"),
      element("p", {}, hints[question.kind]),
      element("div", { class: "dsf-options" }, this.inputs()),
      this.problem,
      element(
        "div",
        { class: "dsf-row" },
        question.kind !== "one" && button("Check", () => this.check(), { class: "dsf-button dsf-primary" }),
        button("Just show me", () => onAnswer(undefined)),
      ),
    );
  }

  inputs() {
    const { kind, options } = this.question;
    if (kind === "number") {
      const onkeydown = (event) => {
        // A sandboxed frame submits no forms.
        if (event.key !== "Enter") return;
        event.preventDefault();
        this.check();
      };
      this.field = element("input", {
        type: "text",
        inputmode: "decimal",
        autocomplete: "off",
        "aria-label": "Your answer",
        onkeydown,
      });
      return this.field;
    }
    if (kind === "one") return options.map((option) => button(this.wordsOf(option), () => this.onAnswer(option.right)));
    this.boxes = new Map(
      options.map((option) => [option, element("input", { type: "checkbox", onchange: () => this.toggle(option) })]),
    );
    return options.map((option) => element("label", {}, this.boxes.get(option), this.wordsOf(option)));
  }

  wordsOf(option) {
    return element("span", {}, this.words.of(option, "text", { letters: 14 }));
  }

  get picture() {
    const { picture } = this.question;
    const edges = [...this.picked].map((option) => option.edge);
    return { ...picture, layers: [...picture.layers, { role: "candidate", label: "your choice", nodes: [], edges }] };
  }

  focus() {
    this.element.querySelector("input, button").focus({ preventScroll: true });
  }

  clickGraph({ node, edge }) {
    const option = this.question.options.find((other) => (node ? other.node === node.id : other.edge === edge?.id));
    if (!option) return;
    if (this.question.kind === "one") this.onAnswer(option.right);
    else this.toggle(option);
  }

  toggle(option) {
    if (!this.picked.delete(option)) this.picked.add(option);
    this.boxes.get(option).checked = this.picked.has(option);
    this.onChange();
  }

  check() {
    const { kind, options, value } = this.question;
    if (kind === "all") {
      this.onAnswer(options.every((option) => option.right === this.picked.has(option)));
      return;
    }
    // A comma may be a decimal mark or separate thousands; either reading counts.
    const typed = this.field.value.trim();
    const readings = [typed.replace(",", "."), typed.replaceAll(",", "")].map(Number).filter(Number.isFinite);
    if (!typed || !readings.length) this.problem.textContent = "That is not a number. Try something like 2 or 3.5.";
    else this.onAnswer(readings.some((reading) => Math.abs(reading - value) <= TOLERANCE * Math.abs(value)));
  }
}
