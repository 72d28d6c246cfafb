// @ts-check
// The player for an exercise: it always asks, and goes no further than the first question that is still open.

import { button, element } from "../dom.js";
import { sorted } from "../learner/attempt.js";
import { keeper } from "../learner/keeper.js";
import { exerciseIn, withExercise } from "../learner/record.js";
import { Player } from "../player/player.js";
import { readView } from "../player/view.js";

/** @typedef {import("../player/view.js").View} View */

const NOT_YET = "The address names a later question. An exercise is worked in order, so it begins here.";

export class ExercisePlayer extends Player {
  build() {
    super.build();
    this.root.classList.add("dsf-exercise");
    this.solutionToggle = button("Worked solution", () => this.change({ predict: !this.view.predict }), {
      title: "Step through all the answers. This graph then earns no tick.",
    });
    this.tools.prepend(this.solutionToggle);
    this.proceed = button("", () => this.transport.move("next"), { class: "dsf-button dsf-primary" });
    this.proceed.classList.add("dsf-proceed");
    this.again = button("Try it again", () => this.tryAgain(), { title: "For practice. It earns no tick now." });
    this.ways = element("div", { class: "dsf-row dsf-exercise-ways" }, this.proceed, this.again);
    this.verdict.after(this.ways);
  }

  /** The record's entry for this exercise. */
  get entry() {
    return exerciseIn(keeper.record, /** @type {import("../deck.js").ExerciseData} */ (this.deck.exercise));
  }

  /** @param {Partial<import("../learner/record.js").Exercise>} changes */
  note(changes) {
    keeper.change((record) => withExercise(record, { ...this.entry, ...changes }));
  }

  get attempts() {
    return this.entry.attempts;
  }

  /** On the learner's own graph, a step in which every answer would be right has no question. */
  firstOpen(attempts = this.attempts) {
    return this.deck.frames.find(({ question, name }) => question && !attempts[name]?.result);
  }

  /** @returns {import("../player/views.js").Manner} */
  get manner() {
    return { pace: "highlights", predict: true };
  }

  /** @param {import("../player/view.js").Wish} wish */
  follow(wish) {
    const { view, attempts } = this.entry;
    const resumes = wish.nearby || (wish.step ?? "first") === "first";
    const wanted = this.views.settle(resumes ? { ...readView(view), ...worked(wish) } : wish, this.manner);
    if (Object.keys(attempts).length || !this.isTooFar(wanted.view)) this.show(wanted.view, wanted.notice);
    else this.show(this.views.at(this.deck.frames[0], this.manner, false), NOT_YET);
  }

  /** @param {View} view */
  isTooFar(view) {
    const [{ frames }, open] = [this.deck, this.firstOpen()];
    return view.predict && open && frames.indexOf(this.views.frameOf(view)) > frames.indexOf(open);
  }

  /** @param {View} view */
  show(view, notice = "") {
    const open = this.firstOpen()?.name ?? "";
    const step = this.isTooFar(view) ? open : view.step;
    super.show({ ...view, step, asking: view.predict && step === open }, notice);
  }

  /** @param {View} view */
  keep({ predict }) {
    this.note({ view: this.query, source: this.deck.source ?? "", spoilt: !predict });
  }

  /** @param {import("../learner/attempt.js").Attempt} attempt */
  keepAttempt(attempt) {
    const attempts = { ...this.attempts, [this.step]: attempt };
    const { refused } = sorted(/** @type {import("../deck.js").QuestionData} */ (this.frame.question), attempt);
    const spoilt = refused.length > 0 || (attempt.result ?? "right") !== "right";
    this.note({ attempts, spoilt, finished: !this.firstOpen(attempts) });
  }

  answered() {
    super.answered();
    // After the click that answered, which would take the focus back.
    setTimeout(() => this.proceed?.focus({ preventScroll: true }));
  }

  tryAgain() {
    this.note({ attempts: {}, finished: false });
    this.first();
  }

  /** A stray key must not give an answer away. */
  advance() {
    if (this.prediction) this.prediction.focus();
    else super.advance();
  }

  get problem() {
    return keeper.problem;
  }

  needsSide() {
    return true;
  }

  verdictLines() {
    const { finished, spoilt, attempts } = this.entry;
    const looksClean = Object.values(attempts).every(({ result }) => result === "right");
    const why = "This graph earns no tick, as an answer to it was wrong or shown before.";
    const isOdd = this.isAtEnd && this.view.predict && finished && spoilt && looksClean;
    return [...super.verdictLines(), ...(isOdd ? [element("p", {}, why)] : [])];
  }

  render() {
    if (this.proceed && this.solutionToggle && this.again && this.ways) {
      const { finished, spoilt } = this.entry;
      this.solutionToggle.ariaPressed = String(!this.view.predict);
      this.ways.hidden = this.view.asking;
      this.proceed.textContent = this.isAtEnd ? "Another graph →" : this.index ? "Continue" : "Begin";
      this.again.hidden = !(this.isAtEnd && finished && spoilt && this.view.predict);
    }
    super.render();
  }
}

/**
 * An address may ask for the worked solution without naming a step.
 * @param {import("../player/view.js").Wish} wish
 */
const worked = ({ predict, nearby }) => (predict === false && !nearby ? { predict } : {});
