// @ts-check
// The menu Progress: what the record holds, and the ways to save it, open another, or start afresh.

import { button, download, element, textOf } from "../dom.js";
import { Slot, keptNotice } from "../storage.js";
import { tally } from "./attempt.js";
import { keeper } from "./keeper.js";
import { EMPTY, NoRecord, isUnderWay, merged, readRecord } from "./record.js";

const MOST_BYTES = 5_000_000;
const forgotten = new Slot("forgottenRecord");

/**
 * @param {number} amount
 * @param {string} one
 * @param {string} many
 */
const counted = (amount, one, many) => `${amount || "No"} ${amount === 1 ? one : many}`;

/** @param {import("./record.js").LearnersRecord} record */
function summary({ finished, answers, exercises, ticks }) {
  const score = tally(Object.values(answers).flatMap((chapter) => Object.values(chapter)));
  const underWay = exercises.filter(isUnderWay).length;
  return [
    ["Lesson", `${counted(finished.length, "chapter", "chapters")} finished.${score && ` First answers: ${score}.`}`],
    [
      "Practice",
      `${counted(ticks.length, "kind", "kinds")} done without a mistake.` +
        (underWay ? ` ${counted(underWay, "exercise is", "exercises are")} under way.` : ""),
    ],
  ].map(([lead, text]) => element("p", {}, element("b", {}, `${lead}: `), text));
}

/** @param {File} file */
async function recordIn(file) {
  if (file.size > MOST_BYTES) throw new NoRecord("It is too large to be a file of saved progress.");
  const text = await textOf(file);
  try {
    return readRecord(JSON.parse(text));
  } catch (error) {
    if (error instanceof NoRecord) throw error;
    throw new NoRecord(
      text.includes(EMPTY.format) ? "It is damaged or cut short." : "It is not a file of saved progress.",
    );
  }
}

export class ProgressMenu {
  /**
   * The record as it was before it was last replaced.
   * @type {import("./record.js").LearnersRecord | undefined}
   */
  former;

  /** @param {AbortSignal} [signal] Ends its listening. */
  constructor(signal) {
    this.summary = element("div", {});
    this.kept = element("p", { class: "dsf-aside" });
    this.status = element("p", { role: "status" });
    this.chooser = element("input", { type: "file", hidden: true, onchange: () => this.openFile() });
    this.undo = button("Undo", () => this.replace(this.former, "Your progress is as it was.", false), { hidden: true });
    const actions = [
      button("Save as a file", () => this.saveFile()),
      button("Open a file", () => this.chooser.click(), { title: "Adds the work in it to the work here" }),
      button("Start afresh", () => this.startAfresh()),
      this.undo,
      (this.recall = button("Bring my work back", () => this.bringBack())),
    ];
    const attributes = { class: "dsf-progress-panel", role: "group", "aria-label": "Your progress", tabindex: "-1" };
    const parts = [this.summary, element("div", { class: "dsf-row" }, actions), this.status, this.kept, this.chooser];
    this.panel = element("div", { ...attributes, hidden: true }, parts);
    this.opener = button("Progress", () => this.toggle(), { "aria-expanded": "false" });
    this.element = element("div", { class: "dsf-progress" }, this.opener, this.panel);
    keeper.addEventListener("change", () => this.panel.hidden || this.show(), { signal });
    addEventListener("pointerdown", ({ target }) => this.element.contains(target) || this.toggle(false), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.toggle(false), { signal });
  }

  toggle(isOpen = this.panel.hidden) {
    if (!isOpen && this.panel.contains(document.activeElement)) this.opener.focus();
    this.panel.hidden = !isOpen;
    this.opener.ariaExpanded = String(isOpen);
    // Later work would be lost by an undo.
    this.undo.hidden = true;
    this.status.textContent = "";
    if (!isOpen) return;
    this.show();
    this.panel.focus({ preventScroll: true });
  }

  show() {
    this.recall.hidden = !forgotten.text;
    this.summary.replaceChildren(...summary(keeper.record));
    this.kept.textContent = keeper.problem || keptNotice("your progress", "Save as a file");
  }

  saveFile() {
    download(new Blob([`${JSON.stringify(keeper.record)}\n`], { type: "application/json" }), "dsf-progress.json");
    this.status.textContent = "Saved as dsf-progress.json. On another device, choose Progress → Open a file.";
  }

  startAfresh() {
    if (!confirm("Forget your place, your answers, your exercises and your ticks in this browser?")) return;
    forgotten.write(this.withForgotten());
    this.replace(EMPTY, "You start afresh. Until this tab closes, this menu can bring your work back.", false);
  }

  withForgotten() {
    try {
      return merged(readRecord(forgotten.read()), keeper.record);
    } catch {
      return keeper.record;
    }
  }

  bringBack() {
    const record = this.withForgotten();
    forgotten.remove();
    this.replace(record, "Your earlier work is back, with what you have done since.", false);
  }

  async openFile() {
    const [file] = this.chooser.files;
    try {
      if (file) this.replace(merged(keeper.record, await recordIn(file)), "The file's work was added to yours.");
    } catch (error) {
      const why = error instanceof NoRecord ? error.message : "It could not be read.";
      this.status.textContent = `'${file.name}' was not opened, and your progress stays as it was. ${why}`;
    }
    this.chooser.value = "";
  }

  /**
   * @param {import("./record.js").LearnersRecord | undefined} record
   * @param {string} news
   */
  replace(record = EMPTY, news, canUndo = true) {
    this.former = keeper.record;
    keeper.replace(record);
    this.panel.focus({ preventScroll: true });
    this.undo.hidden = !canUndo;
    this.status.textContent = news;
  }
}
