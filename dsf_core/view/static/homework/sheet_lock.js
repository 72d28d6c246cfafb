// @ts-check
// Finds a student's sheet by their id, which the page does not hold. view/homework/students_page.py locks the sheets.

import { pbkdf2 } from "./pbkdf2.js";

const TAG_BYTES = 12;

/**
 * Ids that differ only in case, accents, spaces and commas are the same.
 * @param {string} typed
 */
export const idKey = (typed) =>
  typed
    .replace(/\p{Cf}/gu, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replaceAll("’", "'")
    .replace(/[\s,]+/g, " ")
    .trim();

/**
 * The sheet, with its owner's `student` id and `name` as the class list has them; or nothing, for an unknown id.
 * @template {{ tag: string, owner: string }} Sheet
 * @param {{ id: string, rounds: number, sheets: Sheet[] }} homework
 * @param {string} typed
 */
export function unlock({ id, rounds, sheets }, typed) {
  const [password, salt] = [idKey(typed), id].map((text) => new TextEncoder().encode(text));
  const key = pbkdf2(password, salt, rounds);
  const tag = btoa(String.fromCharCode(...pbkdf2(key, salt, 1, TAG_BYTES)));
  const sheet = sheets.find((one) => one.tag === tag);
  if (!sheet) return undefined;
  const hidden = atob(sheet.owner);
  const stream = pbkdf2(key, salt, 1, TAG_BYTES + hidden.length).slice(TAG_BYTES);
  /** @type {[string, string]} */
  const [student, name] = JSON.parse(new TextDecoder().decode(stream.map((byte, at) => byte ^ hidden.charCodeAt(at))));
  return { ...sheet, student, name };
}
