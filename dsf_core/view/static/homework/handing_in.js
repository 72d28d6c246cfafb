// @ts-check
// The ways in which answers leave the page and come back to it, and the dialog that says what happened.

import { button, download, element, fileStem, textOf } from "../dom.js";
import { NoAnswers, answersIn, blanksOf, tidied } from "./answers.js";

const MOST_BYTES = 1_000_000;

export class HandingIn {
  /** @type {HTMLDialogElement} */
  dialog = element("dialog", { class: "dsf-handing", "aria-labelledby": "dsf-news" });
  /** @type {HTMLInputElement} */
  chooser = element("input", { type: "file", hidden: true, onchange: () => this.openFile() });

  /**
   * @param {import("./work.js").Work} work
   * @param {string} title
   * @param {(exercise: number, question: number) => void} onGo
   */
  constructor(work, title, onGo) {
    this.work = work;
    this.onGo = onGo;
    this.fileName = `${fileStem(title, "homework")}-${fileStem(work.whose.student, "answers")}.json`;
    this.controls = [
      button("Download my answers", () => this.download(), { class: "dsf-button dsf-primary" }),
      button("Copy", () => this.copy(), { title: "The same answers as text, for a course page that has a text box" }),
      button("Open my answers", () => this.chooser.click(), { title: "Go on from a file that you downloaded" }),
      this.chooser,
      this.dialog,
    ];
  }

  download() {
    download(new Blob([`${this.work.take()}\n`], { type: "application/json" }), this.fileName);
    this.tell(`Saved as ${this.fileName}`, "Hand that file in on your course page. This page sends nothing.");
  }

  copy() {
    const field = element("textarea", { readonly: true, rows: 3, "aria-label": "Your answers" }, this.work.take());
    const news = this.tell("", "Paste the whole text into your course page. This page sends nothing.", field);
    field.select();
    // Plain http has no navigator.clipboard.
    news.textContent = document.execCommand("copy") ? "Copied" : "Copy this text yourself";
  }

  /** A file's answers fill in or replace those here, and blank none. */
  async openFile() {
    const [{ work }, [file] = []] = [this, this.chooser.files ?? undefined];
    if (!file) return;
    try {
      const found = tidied(
        work.sheet.exercises,
        answersIn(file.size > MOST_BYTES ? "" : await textOf(file), work.whose),
      );
      const before = work.answers;
      const merged = Object.keys(before).map((kind) => [kind, { ...before[kind], ...found[kind] }]);
      work.change({ answers: Object.fromEntries(merged) });
      const undo = button("Undo", () => (work.change({ answers: before }), this.dialog.close()));
      this.tell("Your answers are open", "Where the file has an answer, it took the place of the one here.", undo);
    } catch (error) {
      const why = error instanceof NoAnswers ? error.message : "It could not be read.";
      this.tell(`'${file.name}' was not opened`, `${why} Your answers here stay as they were.`);
    }
    this.chooser.value = "";
  }

  /**
   * Returns the heading.
   * @param {string} news
   * @param {string} advice
   * @param {HTMLElement} [more]
   */
  tell(news, advice, more) {
    const heading = element("h2", { id: "dsf-news", tabindex: "-1", autofocus: true, "aria-live": "polite" }, news);
    this.dialog.replaceChildren(
      heading,
      element("p", {}, advice),
      more ?? "",
      this.blanks(),
      button("Close", () => this.dialog.close()),
    );
    this.dialog.showModal();
    return heading;
  }

  blanks() {
    const { sheet, answers } = this.work;
    const items = sheet.exercises.flatMap((exercise, at) => {
      const blanks = blanksOf(exercise, answers);
      if (!blanks.length) return [];
      const go = () => (this.dialog.close(), this.onGo(at, blanks[0] - 1));
      const which = blanks.length === exercise.questions.length ? "all questions" : blanks.join(", ");
      return element("li", {}, button(`${exercise.title}: ${which}`, go));
    });
    const hasOdd = sheet.exercises.some((one) => blanksOf(one, answers).some((number) => answers[one.kind][number]));
    const heading = hasOdd ? "Still blank, or not a number" : "Still blank";
    if (!items.length) return element("p", {}, element("b", {}, "Every question has an answer."));
    return element("div", {}, element("b", {}, heading), element("ul", { class: "dsf-row" }, items));
  }
}
