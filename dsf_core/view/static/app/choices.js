// @ts-check
// The choice of a chapter or of a kind of exercise, as the pages Lesson and Practice hold it.

import { TickedChoice, standingOfChapter, standingOfKind } from "../learner/ticked_choice.js";

/**
 * @typedef {object} Data
 * @property {"lesson" | "practice"} page
 * @property {string} choice The name of the page's choice that this makes.
 * @property {Array<[string, string]>} offered
 * @property {string} current
 * @property {string} label
 * @property {import("../deck.js").Look["themes"]} themes
 */

/**
 * @param {HTMLElement} parent
 * @param {Data} data
 * @param {{ address: typeof import("./address.js").address }} host
 */
export function mount(parent, data, { address }) {
  const pick = (/** @type {string} */ name) => address.go(`${data.page}?view.${data.choice}=${name}&step=resume`);
  const choice = new TickedChoice(parent, data, data.page === "lesson" ? standingOfChapter : standingOfKind, pick);
  const update = (/** @type {Data} */ { offered, current }) => {
    choice.offer(offered);
    choice.show(current);
  };
  update(data);
  return { update, destroy: () => choice.destroy() };
}
