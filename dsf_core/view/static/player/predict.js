// One question, answered in the side panel or by clicking the graph. Each move is checked at once.

import { button, element } from "../dom.js";
import { completed, givenUp, sorted, withPick } from "../learner/attempt.js";
import {
  NOT_A_NUMBER,
  NOT_OFFERED,
  instruction,
  numberField,
  optionButtons,
  optionsAt,
  overlaid,
  withPicks,
} from "./asking.js";
import { pictureTables } from "./picture_tables.js";
import { meansValue, readingsOf } from "./typed_number.js";
import { explained } from "./verdict.js";

export class Prediction {
  /** `onAttempt` hears each change of `attempt`; one with a result ends the question. */
  constructor(question, words, attempt, onAttempt) {
    Object.assign(this, { question, words, attempt, onAttempt });
    const { kind, table } = question;
    if (kind === "number") this.field = numberField(() => this.check());
    else this.buttons = optionButtons(question.options, words, (option) => this.choose(option));
    this.remark = element("p", { class: "dsf-remark", role: "alert" });
    this.asText = element("div", { class: "dsf-as-text", hidden: true });
    const primary = { class: "dsf-button dsf-primary" };
    this.textToggle = button("Picture as text", () => this.toggleText(), { "aria-expanded": "false" });
    this.element = element(
      "div",
      { class: "dsf-question", role: "group", "aria-label": "Your prediction" },
      element("h3", {}, instruction(question)),
      element(
        "div",
        { class: "dsf-options", tabindex: "-1" },
        this.field ?? [...this.buttons.values()],
        this.asText,
        table && words.table(table),
      ),
      this.remark,
      element(
        "div",
        { class: "dsf-row" },
        kind === "number" && button("Check", () => this.check(), primary),
        kind === "set" && button("That is all", () => this.update(completed(question, this.attempt)), primary),
        question.hint ? button("Hint", () => this.say("hint", "Hint: ", words.of(question, "hint"))) : null,
        button("Just show me", () => this.giveUp()),
        this.textToggle,
      ),
    );
    this.showPicks();
  }

  /** Not on an option, which a second press of Enter would pick unseen. */
  focus() {
    (this.field ?? this.element.querySelector(".dsf-options")).focus({ preventScroll: true });
  }

  say(tone, ...parts) {
    this.remark.dataset.tone = tone;
    this.remark.replaceChildren(...parts.flat());
  }

  toggleText() {
    this.asText.hidden = !this.asText.hidden;
    this.textToggle.ariaExpanded = String(!this.asText.hidden);
    this.describe(this.drawing);
  }

  /** Lists what is drawn, and so tells no more than the picture does. */
  describe(drawing) {
    this.drawing = drawing;
    this.asText.replaceChildren(...(this.asText.hidden ? [] : pictureTables(drawing)));
  }

  clickGraph(item, scene) {
    const meant = optionsAt(this.question.options, item, scene);
    const { missing } = sorted(this.question, this.attempt);
    if (meant?.length)
      this.choose(meant.find((one) => missing.includes(one)) ?? meant.find((one) => one.right) ?? meant[0]);
    else if (meant) this.say("hint", NOT_OFFERED);
  }

  update(attempt, marks) {
    this.attempt = attempt;
    this.showPicks(marks);
    this.onAttempt(attempt);
  }

  giveUp() {
    this.update(givenUp(this.question, this.attempt));
  }

  choose(option) {
    this.say(option.right ? "right" : "wrong", explained(option, this.words, option.right ? "✓ " : "✗ Not "));
    this.update(withPick(this.question, this.attempt, option), !option.right && option.marks);
  }

  /** `marks` show why the latest pick was wrong. */
  showPicks(marks) {
    const { picked, refused } = sorted(this.question, this.attempt);
    this.picture = overlaid(withPicks(this.question.picture, this.question, picked, this.words.scene), marks);
    if (this.question.kind !== "set") return;
    for (const [option, control] of this.buttons) {
      control.ariaPressed = String(picked.includes(option));
      control.classList.toggle("dsf-refused", refused.includes(option));
    }
  }

  check() {
    const { options, value } = this.question;
    const typed = this.field.value.trim();
    const [reading] = readingsOf(typed);
    const mistake = options.find((option) => meansValue(typed, option.value));
    const right = meansValue(typed, value);
    if (!typed) this.say("hint", "Type your answer first.");
    else if (reading === undefined) this.say("wrong", NOT_A_NUMBER);
    else if (!right && mistake) this.choose(mistake);
    else if (!right && meansValue(typed, value, { leastDecimals: 1, leastDigits: 1 }))
      this.say("hint", "Give more digits, or a fraction.");
    else this.update({ picks: [], typed, result: right ? "right" : "wrong" });
  }
}
