// @ts-check
// How a file was read: its graph, its kinds of line, and each line with what it gave. All can be corrected.

import { button, element } from "../dom.js";
import { GraphCanvas } from "../drawing/canvas.js";
import { followTheme } from "../theme.js";
import { LineGroup } from "./line_group.js";

/**
 * @typedef {object} Line
 * @property {number} number
 * @property {string} text
 * @property {"edge" | "pair" | "node" | "ignored" | "not understood"} role
 * @property {string[][]} parts
 * @property {number} more
 * @property {string} doubt
 * @property {import("./line_group.js").Cure | null} cure
 * @property {boolean} isMended
 */
/**
 * @typedef {object} Told
 * @property {import("../deck.js").Deck | null} deck
 * @property {import("./line_group.js").Group[]} groups
 * @property {Line[]} lines
 * @property {number} unlisted
 * @property {import("../deck.js").Look["themes"]} themes
 */

const name = (/** @type {string} */ text) => element("bdi", { class: "dsf-part" }, text);

/** @param {string[]} part */
function partOf([source, target, cost]) {
  const price = cost === undefined ? [] : cost === "none" ? [", no cost"] : [", cost ", name(cost)];
  return element("span", {}, name(source), target === undefined ? [] : [" to ", name(target)], price);
}

class Reading {
  /** @type {GraphCanvas | undefined} */
  canvas;
  listed = "";
  /** By their first lines. @type {Map<number, LineGroup>} */
  groups = new Map();

  /**
   * @param {HTMLElement} parent
   * @param {Told} told
   * @param {(name: string, value: unknown) => void} send
   */
  constructor(parent, told, send) {
    this.amend = (/** @type {object} */ change) => send("amend", { ...change, at: Date.now() });
    this.surface = element("div", { class: "dsf-surface", role: "img", "aria-label": "The graph as it was read" });
    this.stage = element("div", { class: "dsf-stage" }, this.surface);
    this.list = element("ol", { tabindex: "0", "aria-label": "Your lines, and how each was read" });
    this.root = parent.appendChild(element("div", { class: "dsf dsf-reading" }, this.list, this.stage));
    this.stopTheme = followTheme(this.root, told.themes, (/** @type {Record<string, string>} */ colours) => {
      this.colours = colours;
      this.canvas?.restyle({ colours });
    });
    this.update(told);
  }

  /** @param {Told} told */
  update({ deck, groups, lines, unlisted }) {
    const listed = JSON.stringify([groups, lines, unlisted]);
    if (listed !== this.listed) {
      const [before, focused] = [this.groups, document.activeElement];
      this.groups = new Map(
        groups.map((one) => [one.lines[0], before.get(one.lines[0]) ?? new LineGroup(one, this.amend)]),
      );
      const rest = unlisted ? [element("li", {}, `${unlisted.toLocaleString("en")} more lines are not listed.`)] : [];
      const help = lines.length ? [element("li", {}, "To mend one line, type over it and press Enter.")] : [];
      // A group must not move away between two clicks on it.
      if (groups.length === before.size && groups.every((one) => before.has(one.lines[0]))) this.groups = before;
      const kinds = [...this.groups.values()].map((one) => one.element);
      this.list.replaceChildren(...kinds, ...help, ...lines.map((line) => this.item(line)), ...rest);
      const wasInGroup = kinds.some((one) => one.contains(focused));
      if (wasInGroup && focused instanceof HTMLElement) focused.focus();
      else this.list.scrollTop = 0;
      for (const one of groups) this.groups.get(one.lines[0])?.update(one);
    }
    this.listed = listed;
    this.list.hidden = !lines.length && !groups.length;
    this.stage.hidden = !deck;
    if (!deck) return;
    this.canvas ??= new GraphCanvas(this.surface, deck.look.roles);
    this.canvas.restyle({ colours: this.colours });
    this.canvas.setScene(deck.scene);
    this.canvas.show(/** @type {any} */ (deck.frames[0].picture));
  }

  /** @param {Line} line */
  item({ number, text, role, parts, more, doubt, cure, isMended }) {
    const mend = (/** @type {string | null} */ to) => this.amend({ line: number, text: to });
    const field = element("input", {
      type: "text",
      "aria-label": `Line ${number}`,
      spellcheck: "false",
      onchange: () => mend(field.value),
    });
    field.value = text;
    const named = (/** @type {string} */ verb) => ({ "aria-label": `${verb} line ${number}` });
    const isSkipped = isMended && role === "ignored";
    const verdict = [element("b", {}, isSkipped ? "skipped" : role), parts.map(partOf), more ? `and ${more} more` : ""];
    return element(
      "li",
      { "data-role": role, class: doubt ? "dsf-in-doubt" : "" },
      element("span", { class: "dsf-line-number" }, String(number)),
      field,
      element("span", { class: "dsf-verdict-of-line" }, verdict.flat()),
      isMended ? button("Undo", () => mend(null), named("Restore")) : button("Skip", () => mend(""), named("Skip")),
      doubt ? element("p", {}, doubt, " ", cure && !cure.role && button(cure.label, () => this.amend({ cure }))) : null,
    );
  }

  destroy() {
    this.stopTheme();
    this.canvas?.destroy();
  }
}

/**
 * @param {HTMLElement} parent
 * @param {Told} told
 * @param {{ send: (name: string, value: unknown) => void }} host
 */
export const mount = (parent, told, { send }) => new Reading(parent, told, send);
