// @ts-check
// The view at which each page was left, for as long as the tab is open.

import { Slot } from "../storage.js";

const MOST_KEPT = 100;

const slot = new Slot("lastViews");
/** As in an address, by what was being looked at. @type {Map<string, string>} */
const views = new Map(Object.entries(slot.read() ?? {}));
addEventListener("pagehide", () => slot.write(Object.fromEntries([...views].slice(-MOST_KEPT))));

/** @typedef {{ page: string, graph?: string, subject?: string }} Visit */

/**
 * While this stays the same, so does the step, even if the deck changes. A talk is one visit, whatever its graphs.
 * @param {Visit} visit
 */
export const keyOf = ({ page, graph = "", subject = "" }) => (page === "talk" ? page : `${page} ${graph} ${subject}`);

/** @param {Visit} visit */
export const lastView = (visit) => views.get(keyOf(visit));

/**
 * It is also kept for any graph, as after an edit the step of that name is the best guess.
 * @param {Visit} visit
 * @param {string} [view] None forgets it.
 */
export function leaveAt(visit, view) {
  for (const key of [keyOf(visit), keyOf({ ...visit, graph: "" })]) {
    views.delete(key);
    if (view) views.set(key, view);
  }
}
