// @ts-check
// The pages of a handout, in order. With Predict on, all questions come first, and the steps that answer them last.

import { element } from "../dom.js";
import { Words } from "../player/words.js";

/** @typedef {import("../deck.js").StepData} Step */
/** @typedef {import("../deck.js").QuestionData} Question */

// What tells the reader to do something on screen stands at the end of its text.
const FOR_THE_SCREEN = /(?<=^|[.?] )(?:Click|Drag|Point at|Step with|Step on)\b/g;

/**
 * @param {import("../deck.js").FrameData} frame
 * @param {"caption" | "note"} key
 */
function onPaper(frame, key) {
  const spans = frame.spans[key] ?? [];
  const starts = [...frame[key].matchAll(FOR_THE_SCREEN)].map(({ index }) => [...frame[key].slice(0, index)].length);
  const end = starts.find((at) => !spans.some(([from, to]) => from <= at && at < to)) ?? Infinity;
  const kept = spans.filter(([from]) => from < end);
  return { ...frame, [key]: [...frame[key]].slice(0, end).join(""), spans: { ...frame.spans, [key]: kept } };
}

/**
 * Room to answer in, with the options unless they are to be read off the picture.
 * @param {Question} question
 * @param {Words} words
 */
function blank({ options, kind }, words) {
  const listed = kind === "number" ? [] : options.filter(({ node, edge }) => node === null && edge === null);
  const items = listed.map((option) => element("li", {}, words.of(option, "text")));
  const parts = [element("h3", {}, "Your answer"), element("ul", {}, items)];
  return element("div", { class: "dsf-sheet-answer dsf-sheet-blank" }, parts);
}

/** @param {any} player */
export function pagesOf(player) {
  /** @type {Step[]} */
  const frames = player.frames;
  const { views, stage } = player;
  const wordsFor = (/** @type {Step} */ frame) => new Words(player.deck, stage.mapOf(frame).scene);
  const asked = frames.filter((frame) => views.asks(frame, player.view.predict));
  const questions = asked.map((step, at) => {
    const [question, words] = [/** @type {Question} */ (step.question), wordsFor(step)];
    const { prompt: caption, table, picture, spans } = question;
    const [title, place] = [`Question ${at + 1}`, `Question ${at + 1} of ${asked.length}`];
    const frame = { title, caption, table, note: "", line: "", spans: { caption: spans.prompt } };
    return { frame, place, words, picture, sight: stage.mapOf(step), remark: "", answering: blank(question, words) };
  });
  const steps = frames.map((step, at) => {
    const [number, words] = [asked.indexOf(step) + 1, wordsFor(step)];
    const answer = () => [element("h3", {}, `Answer ${number}`), words.of(step.question, "feedback")].flat();
    const answering = number ? element("div", { class: "dsf-sheet-answer" }, answer()) : null;
    const place = `${step.stop ? "Stop" : "Step"} ${at + 1} of ${frames.length}`;
    const view = step === player.frame ? player.view : views.at(step, player.view, false);
    const shown = views.shownBy(view);
    const frame = { ...onPaper(onPaper(shown, "caption"), "note"), stop: step.stop };
    return { frame, place, words, answering, dials: view.dials, ...stage.sceneryOf(shown, view) };
  });
  // A talk keeps its order, with each question just before its stop.
  if (frames[0].stop) return steps.flatMap((page, at) => [questions[asked.indexOf(frames[at])] ?? [], page].flat());
  const task = player.deck.exercise ? 1 : 0;
  return [...steps.slice(0, task), ...questions, ...steps.slice(task)];
}
