// @ts-check
// The viewer's own settings, such as Projector.

import { Slot } from "./storage.js";

const slot = new Slot("preferences");
/** @type {Record<string, unknown>} */
const held = {};

/**
 * @template T
 * @param {string} name
 * @param {T} otherwise
 * @returns {T}
 */
export const preference = (name, otherwise) => (name in held ? held : slot.read())?.[name] ?? otherwise;

/**
 * For this visit alone, as for what an address asks.
 * @param {string} name
 * @param {unknown} value
 */
export function holdPreference(name, value) {
  held[name] = value;
}

/**
 * Where there is no storage, it lasts until the page closes.
 * @param {string} name
 * @param {unknown} value
 */
export function setPreference(name, value) {
  holdPreference(name, value);
  slot.write({ ...slot.read(), [name]: value });
}
