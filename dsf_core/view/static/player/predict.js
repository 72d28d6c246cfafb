// One question, answered in the side panel or by clicking the graph. Each move is checked at once.

import { button, element } from "../dom.js";
import { completed, givenUp, sorted, withPick } from "../learner/attempt.js";
import { isTouch } from "../modes.js";
import { pictureTables } from "./picture_tables.js";
import { meansValue, readingsOf } from "./typed_number.js";
import { explained } from "./verdict.js";

/** `picture` with the layers of `marks` on top, and its notes where there is none yet. */
export const overlaid = (picture, marks) =>
  marks
    ? {
        ...picture,
        layers: [...picture.layers, ...marks.layers],
        notes: [...new Map([...marks.notes, ...picture.notes].map((note) => [note[0], note])).values()],
      }
    : picture;

function instruction({ kind, options }) {
  const inGraph = options.some((option) => option.node !== null || option.edge !== null);
  if (kind === "number") return "Type a number, such as 4, 2.33 or 7/3.";
  if (kind === "set") return `Pick each one${inGraph ? ", in the graph or here" : ""}.`;
  return inGraph ? `${isTouch() ? "Tap" : "Click"} it in the graph, or choose here.` : "Choose one.";
}

export class Prediction {
  /** `onAttempt` hears each change of `attempt`; one with a result ends the question. */
  constructor(question, words, attempt, onAttempt) {
    Object.assign(this, { question, words, attempt, onAttempt });
    const { kind, table } = question;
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
        kind === "number" ? this.numberField() : this.choices(),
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

  numberField() {
    const onkeydown = (event) => event.key === "Enter" && (event.preventDefault(), this.check());
    // Not the decimal keypad, which has no "/".
    const attributes = { type: "text", enterkeyhint: "done", autocomplete: "off", "aria-label": "Your answer" };
    return (this.field = element("input", { ...attributes, onkeydown }));
  }

  choices() {
    const label = (option) => element("span", {}, this.words.of(option, "text", { letters: 14 }));
    this.buttons = new Map(this.question.options.map((one) => [one, button(label(one), () => this.choose(one))]));
    return [...this.buttons.values()];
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

  /** A line on screen may stand for two opposite edges, or lie over one. */
  clickGraph({ node, edge }, scene) {
    const ids = edge ? [edge.id, scene.edgeById.get(edge.id)?.covers] : [];
    const arcs = [...ids, ...ids.map((id) => scene.twins.get(id))];
    const meant = this.question.options.filter((one) => (node ? one.node === node.id : arcs.includes(one.edge)));
    const { missing } = sorted(this.question, this.attempt);
    const option = meant.find((one) => missing.includes(one)) ?? meant.find((one) => one.right) ?? meant[0];
    const takes = (key) => this.question.options.some((one) => one[key] !== null);
    if (option) this.choose(option);
    else if (node ? takes("node") : edge && takes("edge")) this.say("hint", "That is not among the choices.");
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
    this.picture = overlaid(picked.length ? this.withPicks(picked) : this.question.picture, marks);
    if (this.question.kind !== "set") return;
    for (const [option, control] of this.buttons) {
      control.ariaPressed = String(picked.includes(option));
      control.classList.toggle("dsf-refused", refused.includes(option));
    }
  }

  /** A picked edge keeps the label that the question gave it. One under a metric edge shows on that. */
  withPicks(picked) {
    const { picture, picks } = this.question;
    const [nodes, arcs] = ["node", "edge"].map((key) => picked.flatMap((one) => one[key] ?? []));
    const drawn = picture.layers.flatMap((layer) => layer.edges);
    const edges = arcs.map((arc) => drawn.find((id) => this.words.scene.edgeById.get(id).covers === arc) ?? arc);
    const labels = new Map(
      picture.layers.flatMap((one) => one.values?.map((value, at) => [one.edges[at], value]) ?? []),
    );
    const values = edges.map((id) => (labels.get(id) ? [null, labels.get(id)[1]] : null));
    return overlaid(picture, {
      layers: [{ ...picks, nodes, edges, ...(values.some(Boolean) && { values }) }],
      notes: [],
    });
  }

  check() {
    const { options, value } = this.question;
    const typed = this.field.value.trim();
    const [reading] = readingsOf(typed);
    const mistake = options.find((option) => meansValue(typed, option.value));
    const right = meansValue(typed, value);
    if (!typed) this.say("hint", "Type your answer first.");
    else if (reading === undefined) this.say("wrong", "That is not a number. Try something like 2, 3.5 or 1/4.");
    else if (!right && mistake) this.choose(mistake);
    else if (!right && meansValue(typed, value, { leastDecimals: 1, leastDigits: 1 }))
      this.say("hint", "Give more digits, or a fraction.");
    else this.update({ picks: [], typed, result: right ? "right" : "wrong" });
  }
}
