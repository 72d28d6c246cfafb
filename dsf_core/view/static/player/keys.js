// The keys that step.

import { PARTS } from "../streamlit.js";

const KEYS = {
  ArrowRight: "next",
  PageDown: "next",
  ArrowLeft: "back",
  PageUp: "back",
  Home: "first",
  End: "last",
  " ": "togglePlay",
  n: "nextIteration",
  N: "nextIteration",
};
// Some clickers send these. Outside a talk they scroll.
const KEYS_IN_A_TALK = { ArrowDown: "next", ArrowUp: "back" };
const PANELS =
  `[role=listbox], [role=menu], [role=dialog], [role=grid], ${PARTS.dataFrame}, ` +
  ".dsf-save-panel, .dsf-stops, .dsf-progress-panel";
const CHOICES = "[type=range], select, [role=slider], [role=radiogroup], [role=combobox][aria-expanded=false]";
const TAKES_KEYS =
  `input:not([type=checkbox], .dsf-scrubber input), textarea, [contenteditable], select, [role=slider], ` +
  `[role=radiogroup], [role=combobox], [role=tab], ${PANELS}`;
// A presenter's clicker sends these, so they step from any control but one that scrolls.
const CLICKER = ["PageDown", "PageUp"];
const TAKES_CLICKER = "textarea, [aria-modal=true], [role=combobox][aria-expanded=true], [role=listbox]";
const TAKES_SPACE = "button, a, summary, input[type=checkbox]";
const TAKES_UP_AND_DOWN = ".dsf-save, .dsf-side [tabindex='0'], .dsf-side tr";

let isPointing = false;
addEventListener("pointerdown", () => (isPointing = true), true);
addEventListener("keydown", ({ key }) => key === "Tab" && (isPointing = false), true);

/** Whether the focus got to where it is by a click or a tap, and not by Tab. */
export const cameByPointer = () => isPointing;

const isInTalk = () => Boolean(document.querySelector(".dsf-talk"));

/**
 * A clicker may send arrows too. So a slider or a list that was clicked has no use for them, nor has an empty answer.
 * In a talk, neither has an answer whose caret can go no further.
 */
function letsArrowsPass(target, key) {
  if (target.closest(PANELS)) return false;
  if (!target.matches(".dsf-question input")) return isPointing && Boolean(target.closest(CHOICES));
  const { value, selectionStart, selectionEnd } = target;
  const isAtEdge = key === "ArrowLeft" ? selectionEnd === 0 : key !== "ArrowRight" || selectionStart === value.length;
  return !value || (isAtEdge && isInTalk());
}

/** What a key asks of the player. Keys work anywhere, except where the focused control has its own use for them. */
export function actionFor({ key, target, ctrlKey, metaKey, altKey }) {
  const action = KEYS[key] ?? (key in KEYS_IN_A_TALK && isInTalk() ? KEYS_IN_A_TALK[key] : undefined);
  if (!action || ctrlKey || metaKey || altKey) return undefined;
  if (!target.closest || (key.startsWith("Arrow") && letsArrowsPass(target, key))) return action;
  const also = key === " " ? TAKES_SPACE : key in KEYS_IN_A_TALK && !isPointing ? TAKES_UP_AND_DOWN : TAKES_KEYS;
  return target.closest(CLICKER.includes(key) ? TAKES_CLICKER : `${TAKES_KEYS}, ${also}`) ? undefined : action;
}
