// An exported lesson: the player, filling a page whose address holds the step.

import { element } from "../dom.js";
import { Player } from "../player.js";
import { printAsHandout } from "./handout.js";

function notesMenu(notes) {
  const label = notes.length === 1 ? "1 note on this run" : `${notes.length} notes on this run`;
  const items = notes.map((note) => element("li", {}, note));
  return element("details", {}, element("summary", {}, label), element("ul", {}, items));
}

function keepStepInAddress(player) {
  const follow = () => {
    const step = new URLSearchParams(location.hash.slice(1)).get("step");
    if (step && step !== player.step) player.goTo(step);
  };
  follow();
  addEventListener("hashchange", follow);
  new MutationObserver(() => {
    if (location.hash === `#step=${player.step}` || (!location.hash && player.step === "1")) return;
    try {
      history.replaceState(null, "", `#step=${player.step}`);
    } catch {
      // A notebook's frame has no address of its own.
    }
  }).observe(player.root, { attributeFilter: ["data-step"] });
}

export function showLesson(main, { deck, notes }, loadPlotly) {
  main.replaceChildren();
  if (notes.length) document.querySelector("header").append(notesMenu(notes));
  const player = new Player(main, deck, { loadPlotly });
  keepStepInAddress(player);
  printAsHandout(player);
}
