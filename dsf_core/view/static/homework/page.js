// @ts-check
// homework.html: it asks for a student's id, and then shows their sheet.

import { button, element } from "../dom.js";
import { Slot, keptNotice } from "../storage.js";
import { followTheme } from "../theme.js";
import { Board } from "./board.js";
import { HandingIn } from "./handing_in.js";
import { unlock } from "./sheet_lock.js";
import { Work } from "./work.js";

/**
 * @typedef {object} Homework
 * @property {string} id
 * @property {string} title
 * @property {string} idName What students call their id.
 * @property {string} idShape Such as "5 digits", if all ids have one.
 * @property {number} rounds
 * @property {import("../deck.js").Look} look
 * @property {Array<{ tag: string, owner: string, exercises: import("./answers.js").Exercise[] }>} sheets
 */

/**
 * @param {HTMLElement} main
 * @param {Homework} homework
 */
export function show(main, homework) {
  // For this tab only: on a shared computer, the next student must not find the sheet open.
  const entered = new Slot("homeworkOwner", homework.id);

  /** @param {string} typed */
  function enter(typed) {
    const sheet = unlock(homework, typed);
    if (!sheet) return false;
    entered.write(typed);
    showSheet(main, homework, sheet, () => (entered.remove(), location.reload()));
    return true;
  }

  const earlier = entered.read();
  if (!(typeof earlier === "string" && enter(earlier))) askForId(main, homework, enter);
}

/**
 * @param {HTMLElement} main
 * @param {Homework} homework
 * @param {(typed: string) => boolean} enter
 */
function askForId(main, { idName, idShape, look, sheets }, enter) {
  const attributes = { type: "text", autocomplete: "off", autocapitalize: "none", spellcheck: "false" };
  const field = element("input", { ...attributes, oninput: () => (problem.textContent = "") });
  const problem = element("p", { class: "dsf-remark", role: "alert", "data-tone": "wrong" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const typed = field.value.trim();
    if (!typed) problem.textContent = `Type your ${idName} first.`;
    else if (!enter(typed))
      problem.textContent =
        `Nobody on the class list has the ${idName} '${typed}'. ${idShape} Check it letter by letter. ` +
        "If you joined the course late, ask your lecturer to add you.";
  };
  const amount = sheets[0].exercises.length;
  const form = element(
    "form",
    { class: "dsf dsf-entrance", onsubmit },
    element("h2", {}, "Open your sheet"),
    element("label", {}, `Your ${idName}, as the course has it`, field),
    element("button", { class: "dsf-button dsf-primary" }, "Open my sheet"),
    problem,
    element(
      "p",
      {},
      `You have ${amount === 1 ? "one exercise" : `${amount} exercises`} of your own. Answer in any order: nothing is ` +
        "marked here. When you are done, press Download my answers, and hand that file in on your course page.",
    ),
    element("p", { class: "dsf-aside" }, keptNotice("your answers", "Download my answers")),
  );
  main.replaceChildren(form);
  followTheme(form, look.themes, () => {});
  field.focus();
}

/**
 * @param {HTMLElement} main
 * @param {Homework} homework
 * @param {import("./work.js").Sheet} sheet
 * @param {() => void} onLeave
 */
function showSheet(main, { id, title, look }, sheet, onLeave) {
  const { student, name } = sheet;
  const work = new Work(id, sheet);
  const handingIn = new HandingIn(work, title, (exercise, question) => board.open(exercise, question));
  const owner = element("bdi", { class: "dsf-owner" }, name && name !== student ? `${name} (${student})` : student);
  const leave = button("Not you?", onLeave, { title: "Enter another id. These answers are kept." });
  const bar = element("div", { class: "dsf dsf-row dsf-bar" }, owner, leave, handingIn.controls);
  document.querySelector("header")?.append(bar);
  followTheme(bar, look.themes, () => {});
  main.replaceChildren();
  const board = new Board(main, work, look, () => handingIn.download());
  board.open(work.place.exercise, work.place.question);
  scrollTo(0, 0);
}
