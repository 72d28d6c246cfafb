// @ts-check
// One kind of line in the upload dialog. The user says what it is, or marks its ends and cost, and all its lines follow.

import { button, element } from "../dom.js";

/** @typedef {{ label: string, names: string[][], role: string, directed: boolean | null }} Cure */
/** @typedef {{ shown: string, written: string, is_apart: boolean, can_be_marked: boolean, field: string }} Word */
/**
 * @typedef {object} Group
 * @property {number[]} lines
 * @property {number[]} apart
 * @property {number} size
 * @property {string} role
 * @property {Word[]} words
 * @property {string} doubt
 * @property {Cure | null} cure
 * @property {boolean} is_corrected
 */

const ROLES = ["edges", "pairs", "nodes", "counts", "ignored"];
/** @type {Record<string, string[]>} */
const FIELDS = { edges: ["source", "target", "cost"], pairs: ["source", "target"], nodes: ["node", "label"] };
const OPTIONAL = ["cost", "label"];

/**
 * The line pattern of `words` with these `marks`. Neighbours with the same mark are one field.
 * @param {Word[]} words
 * @param {string[]} marks
 */
export const patternOf = (words, marks) =>
  words
    .map(({ written, is_apart: isApart }, at) =>
      marks[at] && marks[at] === marks[at - 1] ? "" : `${isApart ? " " : ""}${marks[at] ? `{${marks[at]}}` : written}`,
    )
    .join("");

/**
 * After a click on the word `at`. Beside a word with that mark it lengthens the name, and elsewhere it moves the mark.
 * @param {string[]} marks
 * @param {number} at
 * @param {string} field
 * @param {Word[]} words
 */
export function marked(marks, at, field, words) {
  const others = marks.flatMap((mark, place) => (mark === field && place !== at ? place : []));
  const [from, to] = [Math.min(at, ...others), Math.max(at, ...others)];
  const joins =
    field !== "cost" &&
    marks.slice(from, to + 1).every((mark, step) => {
      const place = from + step;
      return mark === field || place === at || !words[place].can_be_marked;
    });
  const isIn = (/** @type {number} */ place) => (joins ? from <= place && place <= to : place === at);
  const whole = marks.map((mark, place) => (isIn(place) ? field : mark === field ? "" : mark));
  // A name that has lost a word from its middle is no name.
  return whole.map((mark, place) => (place > at && mark !== field && whole.slice(0, at).includes(mark) ? "" : mark));
}

export class LineGroup {
  /** The marks that the user has begun to give. Until then, those of the reading are shown. @type {string[] | null} */
  marks = null;
  /** The field that the next click marks. */
  field = "";
  element = element("li", { class: "dsf-line-group" });

  /**
   * @param {Group} group
   * @param {(change: object) => void} send
   */
  constructor(group, send) {
    this.group = group;
    this.send = (/** @type {object} */ change) => send({ lines: this.group.lines, apart: this.group.apart, ...change });
    this.role = group.role;
    this.update(group);
  }

  /** @param {Group} group */
  update(group) {
    const isSame = String(group.words.map(({ shown }) => shown)) === String(this.group.words.map(({ shown }) => shown));
    if (!isSame || (this.group.is_corrected && !group.is_corrected)) this.marks = null;
    if (!this.marks || !this.role) this.role = group.role;
    this.group = group;
    this.render();
  }

  get fields() {
    return FIELDS[this.role || "edges"] ?? [];
  }

  /** @param {string} role */
  chooseRole(role) {
    const { words } = this.group;
    const seen = this.marks ?? words.map(({ field }) => field);
    this.role = role;
    const kept = seen.map((mark) => (this.fields.includes(mark) ? mark : ""));
    const isWhole =
      this.fields.length && this.fields.every((field) => OPTIONAL.includes(field) || kept.includes(field));
    this.marks = null;
    this.send({ role, body: isWhole ? patternOf(words, kept) : "" });
    this.render();
  }

  /** @param {number} at */
  mark(at) {
    const { words } = this.group;
    const field = this.nextField;
    const marks = (this.marks = marked(
      this.marks ?? words.map((word) => (OPTIONAL.includes(word.field) ? word.field : "")),
      at,
      field,
      words,
    ));
    this.field = "";
    if (this.fields.every((one) => OPTIONAL.includes(one) || marks.includes(one)))
      this.send({ role: this.role || "edges", body: patternOf(words, marks) });
    this.render();
  }

  get nextField() {
    const missing = this.fields.find((field) => !this.marks?.includes(field));
    return this.field || missing || (this.fields.at(-1) ?? "");
  }

  /** @param {string} field */
  chooseField(field) {
    // To move one mark of a good reading takes this click and one more.
    this.marks ??= this.group.words.map((word) =>
      word.field === field || !this.fields.includes(word.field) ? "" : word.field,
    );
    this.field = field;
    this.render();
  }

  render() {
    const { lines, size, words, doubt, cure, is_corrected: isCorrected } = this.group;
    const [{ role, fields }, about] = [
      this,
      size === 1 ? `line ${lines[0]}` : `the ${size.toLocaleString("en")} lines like line ${lines[0]}`,
    ];
    const focus = [...this.element.querySelectorAll("button, select")].indexOf(document.activeElement);
    const choice = element(
      "select",
      { "aria-label": `What is in ${about}`, onchange: () => this.chooseRole(choice.value) },
      role ? null : element("option", { disabled: true, selected: true }, "not understood"),
      ROLES.map((one) => element("option", { selected: one === role }, one)),
    );
    const tool = (/** @type {string} */ field) =>
      button(field, () => this.chooseField(field), {
        "data-field": field,
        "aria-pressed": String(field === this.nextField),
      });
    const word = (/** @type {Word} */ { shown, field, can_be_marked: canBeMarked }, /** @type {number} */ at) => {
      const mark = this.marks ? this.marks[at] : field;
      const text = element("bdi", {}, shown === "\t" ? "⇥" : shown);
      if (!canBeMarked || !fields.length) return element("span", { "data-field": mark || null }, text);
      const label = `${shown}${mark ? `, the ${mark}` : ""}. Mark it as the ${this.nextField}`;
      return button([text, mark ? element("small", {}, mark) : ""], () => this.mark(at), {
        "data-field": mark || null,
        "aria-label": label,
      });
    };
    const undo = button("Undo", () => ((this.marks = null), this.send({ role: null }), this.update(this.group)), {
      class: "dsf-button dsf-marking",
      "aria-label": `Undo the correction of ${about}`,
    });
    const lacking = this.marks && fields.find((field) => !OPTIONAL.includes(field) && !this.marks?.includes(field));
    const longer = lacking === "target" ? " If the source has more words, press source and click the next." : "";
    this.element.classList.toggle("dsf-in-doubt", Boolean(doubt || !role || lacking));
    this.element.replaceChildren(
      element(
        "div",
        { class: "dsf-row" },
        element("b", {}, about[0].toUpperCase() + about.slice(1)),
        choice,
        fields.length && words.length
          ? element(
              "span",
              { class: "dsf-marking" },
              "Click its",
              element("span", { class: "dsf-modes" }, fields.map(tool)),
            )
          : null,
      ),
      element("div", { class: "dsf-row dsf-line-words" }, words.map(word), isCorrected || this.marks ? undo : null),
      lacking
        ? element(
            "p",
            { role: "status" },
            element("b", {}, `Now click its ${lacking}.`),
            " Until then, nothing changes.",
            longer,
          )
        : "",
      doubt ? element("p", {}, doubt, " ", cure && button(cure.label, () => this.send({ cure }))) : "",
    );
    this.element.querySelectorAll("button, select")[focus]?.focus();
  }
}
