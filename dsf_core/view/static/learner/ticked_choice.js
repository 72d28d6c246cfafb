// @ts-check
// A row of buttons that chooses a chapter or a kind of exercise, each marked with how far the learner is.

import { button, element } from "../dom.js";
import { followTheme } from "../theme.js";
import { keeper } from "./keeper.js";
import { isUnderWay } from "./record.js";

/** @typedef {{ isDone: boolean, isBegun: boolean, about: string }} Standing */

/** @param {string} chapter */
export function standingOfChapter(chapter) {
  const { finished, answers } = keeper.record;
  const [isDone, isBegun] = [finished.includes(chapter), chapter in answers && !finished.includes(chapter)];
  return { isDone, isBegun, about: isDone ? "Finished" : isBegun ? "Under way" : "Not yet finished" };
}

/** @param {string} kind */
export function standingOfKind(kind) {
  const { ticks, exercises } = keeper.record;
  const latest = exercises.findLast((one) => one.kind === kind);
  const [isDone, isBegun] = [ticks.includes(kind), Boolean(latest && isUnderWay(latest))];
  const about = `${isDone ? "Done" : "Not yet done"} without a mistake${isBegun ? ". An exercise is under way." : ""}`;
  return { isDone, isBegun, about };
}

export class TickedChoice {
  current = "";
  /** @type {Array<{ name: string, title: string, control: HTMLElement }>} */
  choices = [];

  /**
   * @param {Element} parent
   * @param {{ label: string, themes: import("../deck.js").Look["themes"] }} look
   * @param {(name: string) => Standing} standingOf
   * @param {(name: string) => void} onPick
   */
  constructor(parent, { label, themes }, standingOf, onPick) {
    this.standingOf = standingOf;
    this.onPick = onPick;
    this.root = parent.appendChild(element("div", { class: "dsf dsf-choices", role: "group", "aria-label": label }));
    this.stopTheme = followTheme(this.root, themes, () => {});
    this.refresh = () => this.show(this.current);
    keeper.addEventListener("change", this.refresh);
  }

  /** @param {Array<[string, string]>} choices The name and the title of each. */
  offer(choices) {
    if (String(choices) === String(this.choices.map(({ name, title }) => [name, title]))) return;
    this.choices = choices.map(([name, title]) => ({ name, title, control: button(title, () => this.onPick(name)) }));
    this.root.replaceChildren(...this.choices.map(({ control }) => control));
  }

  /** @param {string} current */
  show(current) {
    this.current = current;
    for (const { name, title, control } of this.choices) {
      const { isDone, isBegun, about } = this.standingOf(name);
      const label = `${isDone ? "✓ " : ""}${title}${isBegun ? " …" : ""}`;
      if (control.textContent !== label) control.textContent = label;
      Object.assign(control, { title: about, ariaPressed: String(name === current) });
    }
  }

  destroy() {
    this.stopTheme();
    keeper.removeEventListener("change", this.refresh);
    this.root.remove();
  }
}
