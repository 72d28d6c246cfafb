// @ts-check
// How the whole window is being used: on a projector, full screen, or on a phone.
//
// In each of these, the menu and the toolbar step back until they are called. The <html> element says so, by the
// attributes data-projector, data-stepped-back, data-phone and data-called, and the stylesheets do the rest.

import { button, iconButton } from "./dom.js";
import { PROJECTOR_SIZE } from "./drawing/ruler.js";
import { preference, setPreference } from "./preferences.js";
import { PARTS } from "./streamlit.js";

// Projector's sizes are for this window, and grow with a larger one.
const DESIGNED_FOR = { width: 1366, height: 650 };
const MOST_GROWTH = 3;
const MODE_CHANGED = "dsf-mode-changed";
const NARROW = matchMedia("(width <= 820px)");
// The pointer calls the menu from this near the top, and dismisses it from this far below its end.
const [CALLING_EDGE, LEAVING_GAP] = [8, 40];
const CHROME = `body > header, ${PARTS.header}, .st-key-toolbar, .st-key-setting-notice`;
const TYPING = "input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable]";
const OPEN_MENU = `[role=listbox], ${PARTS.popover}, ${PARTS.openMenuGroup}, :is(.dsf-stops, .dsf-progress-panel):not([hidden])`;

const page = document.documentElement;

export const isProjector = () => Boolean(preference("projector", false));

/** In sixteenths, so that the least text has whole pixels. */
function growth() {
  const room = Math.min(innerWidth / DESIGNED_FOR.width, innerHeight / DESIGNED_FOR.height, MOST_GROWTH);
  return isProjector() ? Math.max(1, Math.floor(16 * room) / 16) : 1;
}

export const canvasSize = () => (isProjector() ? PROJECTOR_SIZE * growth() : 1);
/** Whether the viewer points with a finger, which cannot hover. */
export const isTouch = () => matchMedia("(hover: none)").matches;

function announce() {
  page.toggleAttribute("data-projector", isProjector());
  page.style.setProperty("--dsf-growth", String(growth()));
  page.toggleAttribute("data-phone", NARROW.matches);
  page.toggleAttribute("data-stepped-back", !NARROW.matches && (isProjector() || Boolean(document.fullscreenElement)));
  callMenu(false);
  dispatchEvent(new Event(MODE_CHANGED));
}

export function callMenu(isWanted = !page.hasAttribute("data-called")) {
  page.toggleAttribute("data-called", isWanted);
  for (const one of document.querySelectorAll(".dsf-caller")) one.ariaExpanded = String(isWanted);
}

/**
 * Gives `root` the classes of the modes, now and at each change, which `onChange` hears. Returns a stop function.
 * @param {HTMLElement} root
 * @param {() => void} onChange
 */
export function followModes(root, onChange) {
  const apply = () => {
    root.classList.toggle("dsf-projector", isProjector());
    root.classList.toggle("dsf-phone", NARROW.matches);
    root.querySelector(".dsf-projector-toggle")?.setAttribute("aria-pressed", String(isProjector()));
    onChange();
  };
  apply();
  addEventListener(MODE_CHANGED, apply);
  return () => removeEventListener(MODE_CHANGED, apply);
}

/** For a root that follows the modes. The whole document goes full screen, so that it lasts from page to page. */
export function modeButtons() {
  const toggleProjector = () => {
    setPreference("projector", !isProjector());
    announce();
  };
  const toggleFullscreen = () => (document.fullscreenElement ? document.exitFullscreen() : page.requestFullscreen());
  const buttons = [
    button("Projector", toggleProjector, {
      class: "dsf-button dsf-projector-toggle",
      title: "Larger text and lines, and more room for the picture",
    }),
    ...(document.fullscreenEnabled ? [iconButton("fullscreen", "Full screen", toggleFullscreen)] : []),
    iconButton("menu", "Menu and settings (M)", () => callMenu()),
  ];
  buttons.at(-1)?.classList.add("dsf-caller", "dsf-while-stepped-back");
  for (const one of buttons) one.classList.add("dsf-mode");
  return buttons;
}

let calledByPointer = false;

/** @param {PointerEvent} event */
function followPointer({ clientY, pointerType, buttons }) {
  if (pointerType === "touch" || buttons || !page.hasAttribute("data-stepped-back")) return;
  const ends = [...document.querySelectorAll(CHROME)].map((box) => box.getBoundingClientRect().bottom);
  if (clientY <= Math.max(CALLING_EDGE, ...ends)) callMenu((calledByPointer = true));
  else if (calledByPointer && clientY > Math.max(...ends) + LEAVING_GAP && !document.querySelector(OPEN_MENU))
    callMenu((calledByPointer = false));
}

/** @param {KeyboardEvent} event */
function followKeys({ key, target, ctrlKey, metaKey, altKey }) {
  if (!page.hasAttribute("data-stepped-back") || ctrlKey || metaKey || altKey) return;
  if (key.toLowerCase() === "m" && !(target instanceof Element && target.matches(TYPING))) callMenu();
  else if (["Escape", "PageDown", "PageUp"].includes(key) && !document.querySelector(OPEN_MENU)) callMenu(false);
}

addEventListener("pointermove", followPointer, true);
addEventListener("keydown", followKeys, true);
addEventListener("focusin", ({ target }) => {
  if (page.hasAttribute("data-stepped-back") && target instanceof Element && target.closest(CHROME)) callMenu(true);
});
document.addEventListener("fullscreenchange", announce);
NARROW.addEventListener("change", announce);
addEventListener("resize", () => page.style.getPropertyValue("--dsf-growth") === String(growth()) || announce());
announce();
