// The editor's keyboard. With something selected, letters and digits are its new name or cost.

import { session } from "./session.js";

const TAKES_KEYS = "input:not([type=checkbox]), textarea, select, [role=dialog]";
const TOOLS = { d: "draw", m: "move", p: "pair" };
const NUDGES = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
const ZOOMS = { "+": 1.25, "=": 1.25, "-": 0.8 };

/** Streamlit takes the text of a box only when that is left. So a first Esc leaves it, and a second its dialog. */
export function leaveTextBox(event) {
  if (event.key !== "Escape" || !event.target.matches("[role=dialog] textarea")) return;
  event.stopPropagation();
  event.target.closest("[role=dialog]").focus();
}

export function handleKey(editor, event) {
  const { target } = event;
  if (target.closest(TAKES_KEYS) || document.querySelector("[aria-modal=true]")) return;
  if (event.key === " " || (event.key === "Enter" && target.closest("button, a"))) return;
  const { tools } = editor;
  const command = (event.ctrlKey && !event.altKey) || event.metaKey;
  if (!command && event.key.length === 1 && tools.selection && tools.tool !== "pair") {
    tools.startTyping();
    return;
  }
  const action = command ? historyAction(event) : !event.altKey && plainAction(editor, event.key);
  if (!action) return;
  event.preventDefault();
  action();
}

function historyAction({ key, shiftKey }) {
  if (key.toLowerCase() === "z") return () => (shiftKey ? session.redo() : session.undo());
  return key.toLowerCase() === "y" && (() => session.redo());
}

function plainAction(editor, key) {
  const { tools } = editor;
  const letter = key.toLowerCase();
  if (key === "Escape") return () => tools.select(undefined);
  if (!session.drawable()) return undefined;
  if (letter in TOOLS) return () => tools.choose(TOOLS[letter]);
  if (letter === "f") return () => editor.board.fit();
  if (key in ZOOMS) return () => editor.zoom(ZOOMS[key]);
  if (!tools.selection || tools.tool === "pair") return undefined;
  if (key === "Delete" || key === "Backspace") return () => tools.remove();
  if (key === "Enter" || key === "F2") return () => tools.startTyping();
  return key in NUDGES && tools.selection.kind === "nodes" && (() => tools.nudge(...NUDGES[key]));
}
