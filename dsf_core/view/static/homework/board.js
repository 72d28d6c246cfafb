// @ts-check
// A student's sheet on screen: its exercises to choose from, the open one's graph, what is given, and its questions.

import { button, element, iconButton } from "../dom.js";
import { canvasSize, followModes } from "../modes.js";
import { withPicks } from "../player/asking.js";
import { pictureTables } from "../player/picture_tables.js";
import { Stage } from "../player/stage.js";
import { followPointing } from "../player/words.js";
import { followTheme } from "../theme.js";
import { blanksOf } from "./answers.js";
import { QuestionList } from "./question_list.js";

const AHEAD_OF_FILE = "You have changed an answer since you downloaded or copied them. Hand in a new file.";

export class Board {
  /** @type {import("./answers.js").Exercise | undefined} */
  exercise;
  /** @type {QuestionList | undefined} */
  list;
  given = element("div", { class: "dsf-pane dsf-given", tabindex: "0", role: "group", "aria-label": "What is given" });

  /**
   * @param {HTMLElement} parent
   * @param {import("./work.js").Work} work
   * @param {import("../deck.js").Look} look
   * @param {() => void} onEnd Hears of a wish to go on from the very last question.
   */
  constructor(parent, work, look, onEnd) {
    this.work = work;
    this.onEnd = onEnd;
    this.root = parent.appendChild(element("section", { class: "dsf dsf-player dsf-homework", "aria-label": "Sheet" }));
    this.root.board = this;
    this.stage = new Stage(this.root, look, { onTurn() {}, onPicture() {}, onNames() {} });
    const { canvas, heading, foot } = this.stage;
    this.kinds = work.sheet.exercises.map((_, at) => button("", () => this.open(at)));
    this.textToggle = button("Picture as text", () => this.toggleText(), { "aria-expanded": "false" });
    this.side = element("div", { class: "dsf-side" });
    foot.append(
      this.textToggle,
      iconButton("fit", "Fit the graph to the view", () => canvas.fit()),
    );
    const choices = element("div", { class: "dsf-choices", role: "group", "aria-label": "Exercise" }, this.kinds);
    this.root.append(choices, heading, this.stage.element, foot, this.side);
    followPointing(this.root, (/** @type {any} */ points) => canvas.light(points));
    canvas.network.on("click", (/** @type {any} */ { pointer }) =>
      this.list?.clickGraph(canvas.itemAt(pointer.canvas), canvas.scene),
    );
    followModes(this.root, () => (canvas.restyle({ size: canvasSize() }), this.list && this.show()));
    followTheme(this.root, look.themes, (/** @type {unknown} */ colours) => (canvas.restyle({ colours }), this.show()));
    work.addEventListener("change", () => this.show());
  }

  /**
   * At `question`, or else at the first that is blank.
   * @param {number} exercise
   * @param {number} [question]
   */
  open(exercise, question) {
    const [blank = 1] = blanksOf(this.work.sheet.exercises[exercise], this.work.answers);
    this.work.change({ place: { exercise, question: question ?? blank - 1 } });
    this.list?.focus();
    if (question === undefined) scrollTo(0, 0);
    const { offsetLeft, parentElement } = this.kinds[exercise];
    parentElement.scrollLeft = offsetLeft - parentElement.clientWidth / 3;
  }

  toggleText() {
    this.textToggle.ariaExpanded = String(this.textToggle.ariaExpanded !== "true");
    this.showGiven();
    this.given.focus();
  }

  showGiven() {
    const { task } = this.work.exercise;
    const words = this.stage.wordsFor(task);
    const { title = "", columns = [], rows = [], spans = {} } = task.table ?? {};
    const inLine = rows.flatMap(([cell], at) => [at ? ", " : "", ...words.render(cell, spans[`${at}.0`])]);
    this.given.replaceChildren(
      ...(this.textToggle.ariaExpanded === "true" ? pictureTables(this.stage.canvas.drawing) : []),
      columns.length > 1 ? words.table(task.table) : element("p", {}, element("b", {}, `${title}: `), inLine),
    );
  }

  show() {
    const { work, stage } = this;
    const { exercise, place, sheet } = work;
    const isNew = exercise !== this.exercise;
    if (isNew || !this.list) {
      stage.load(/** @type {any} */ (this.exercise = exercise));
      const next = sheet.exercises[place.exercise + 1];
      const onPast = () => (next ? this.open(place.exercise + 1) : this.onEnd());
      const label = next ? `Next: ${next.title}` : "Download my answers";
      this.list = new QuestionList(work, stage.wordsFor(exercise.task), onPast, label);
      this.side.replaceChildren(this.given, this.list.element);
    }
    sheet.exercises.forEach((one, at) => {
      const answered = one.questions.length - blanksOf(one, work.answers).length;
      Object.assign(this.kinds[at], {
        textContent: `${one.title} ${answered}/${one.questions.length}`,
        title: `${answered} of ${one.questions.length} questions have an answer`,
        ariaPressed: String(one === exercise),
      });
    });
    this.list.show();
    // On a phone the questions pass below the picture, and a table would go out of sight.
    const goesAlong = this.root.classList.contains("dsf-phone") && (exercise.task.table?.columns.length ?? 0) > 1;
    const holder = goesAlong ? this.list.controls : this.side;
    if (this.given.parentElement !== holder) holder.prepend(this.given);
    const question = exercise.questions[place.question];
    const picture = withPicks(exercise.task.picture, question, this.list.picked, stage.canvas.scene);
    const notices = [work.problem, work.isAheadOfFile ? AHEAD_OF_FILE : ""].filter(Boolean);
    stage.show({ ...exercise.task, picture }, /** @type {any} */ ({ dials: {} }), { notices, isOwn: false });
    if (isNew) this.showGiven();
  }
}
