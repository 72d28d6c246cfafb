// @ts-check
// An exported page keeps its place in the fragment of its address.

import { withinSafarisLimit } from "../address_writer.js";

/** The place at which the page was saved, if it names one. */
export const opening = document.querySelector("main")?.dataset.opening ?? "";

/** @param {string} otherwise For an address that is silent. */
export const inAddress = (otherwise = opening) =>
  Object.fromEntries(new URLSearchParams(location.hash.slice(1) || otherwise));

/** @type {string | undefined} */
let first;
let hash = "";

const write = withinSafarisLimit(() => {
  if (hash === (location.hash || first)) return false;
  try {
    history.replaceState(null, "", hash);
  } catch {
    // A notebook's frame has no address of its own.
  }
  return true;
});

/**
 * @param {string} view
 * @param {Record<string, string>} place Which of the page's decks it is a view of.
 */
export function writeAddress(view, place = {}) {
  hash = `#${[String(new URLSearchParams(place)), view].filter(Boolean).join("&")}`;
  first ??= hash;
  write();
}
