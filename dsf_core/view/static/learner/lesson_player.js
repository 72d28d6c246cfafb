// @ts-check
// The player for a chapter: the record keeps the place, the first answers and that it was finished.

import { element } from "../dom.js";
import { Player } from "../player/player.js";
import { keeper } from "./keeper.js";
import { withAnswers, withListed } from "./record.js";

export class LessonPlayer extends Player {
  get chapter() {
    return this.deck.chapter ?? "";
  }

  /** A lesson asks its questions unless told not to, whatever the other pages do. */
  get predictPreference() {
    return "ask-in-lesson";
  }

  earlierAttempts() {
    return keeper.record.answers[this.chapter] ?? {};
  }

  /** @param {import("./attempt.js").Attempt} attempt */
  keepAttempt(attempt) {
    super.keepAttempt(attempt);
    keeper.change((record) => withAnswers(record, this.chapter, { [this.step]: attempt }));
  }

  /** @param {import("../player/view.js").View} view */
  keep(view) {
    super.keep(view);
    const place = { chapter: this.chapter, view: this.query, opening: this.deck.opening ?? "" };
    keeper.change((record) => ({ ...record, place }));
  }

  /** To get to the end by going on finishes a chapter. To jump there does not. */
  finishIfAtEnd() {
    if (this.isAtEnd && !this.view.asking) keeper.change((record) => withListed(record, "finished", [this.chapter]));
  }

  advance() {
    super.advance();
    this.finishIfAtEnd();
  }

  answered() {
    super.answered();
    this.finishIfAtEnd();
  }

  get problem() {
    return keeper.problem;
  }

  get score() {
    const attempts = Object.values(keeper.record.answers).flatMap((chapter) => Object.values(chapter));
    return { title: "Your score in the lesson", attempts };
  }

  verdictLines() {
    const [lines, first] = [super.verdictLines(), keeper.record.answers[this.chapter]?.[this.step]?.result];
    if (!this.judged || !first || first === this.judged.result) return lines;
    const was = first === "skipped" ? "you skipped this question" : `you got this question ${first}`;
    return [...lines, element("p", {}, `The first time counts, when ${was}.`)];
  }
}
