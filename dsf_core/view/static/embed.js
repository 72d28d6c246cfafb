// The player as a page of the app holds it: decks arrive again and again, and the learner's place is kept.

import { Player } from "./player.js";

const lastSteps = new Map();
const CLOSED_CHOICE = ".st-key-toolbar :is([role=radiogroup] *, [role=combobox][aria-expanded=false])";

let usingPointer = false;
addEventListener("pointerdown", () => (usingPointer = true), true);
addEventListener("keydown", () => (usingPointer = false), true);

/** `data.visit` names what is being looked at. While it stays the same, so does the step, even if the deck changes. */
export function mount(parent, data, host) {
  const player = new Player(parent, data.deck, { loadPlotly: host.loadPlotly, onNext: () => host.send("next", true) });
  let shown = data;
  const remember = () => lastSteps.set(shown.visit, player.step);
  player.goTo(data.linkedStep ?? lastSteps.get(data.visit) ?? data.firstStep);
  return {
    update(next) {
      const sameVisit = next.visit === shown.visit;
      const step = next.linkedStep ?? (sameVisit ? player.step : next.firstStep);
      if (next.digest !== shown.digest) player.load(next.deck, step);
      else if (step !== player.step) player.goTo(step);
      // After a choice made with the mouse, the arrow keys should step, not change that choice again.
      if (next.digest !== shown.digest && usingPointer && document.activeElement.matches(CLOSED_CHOICE)) {
        player.root.focus({ preventScroll: true });
      }
      shown = next;
    },
    destroy() {
      remember();
      player.destroy();
    },
  };
}
