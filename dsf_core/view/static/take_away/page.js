// An exported lesson: the player, filling a page whose address holds the step.

import { element } from "../dom.js";
import { Player } from "../player/player.js";
import { printAsHandout } from "./handout.js";

function notesMenu(notes) {
  const label = notes.length === 1 ? "1 note on this run" : `${notes.length} notes on this run`;
  const items = notes.map((note) => element("li", {}, note));
  return element("details", {}, element("summary", {}, label), element("ul", {}, items));
}

const stepInAddress = () => new URLSearchParams(location.hash.slice(1)).get("step") ?? undefined;

function writeStep(step) {
  if (step === (stepInAddress() ?? "1")) return;
  try {
    history.replaceState(null, "", `#step=${step}`);
  } catch {
    // A notebook's frame has no address of its own.
  }
}

export function showLesson(main, { deck, notes }, loadPlotly) {
  main.replaceChildren();
  if (notes.length) document.querySelector("header").append(notesMenu(notes));
  const player = new Player(main, deck, { step: stepInAddress(), loadPlotly, onStep: writeStep });
  addEventListener("hashchange", () => stepInAddress() && player.goTo(stepInAddress()));
  printAsHandout(player);
}
