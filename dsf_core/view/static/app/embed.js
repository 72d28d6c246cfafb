// The player as a page of the app holds it: decks arrive again and again, and the learner's place is kept.

import { Player } from "../player/player.js";

const STEPS_KEY = "dsf-steps";
const MOST_STEPS_KEPT = 100;
const CHOICE =
  ".st-key-toolbar :is([role=radiogroup] *, [role=combobox][aria-expanded=false], [type=range], [type=number])";

let usingPointer = false;
addEventListener("pointerdown", () => (usingPointer = true), true);
addEventListener("keydown", () => (usingPointer = false), true);

let lastSteps = new Map();
let followedArrival;
try {
  lastSteps = new Map(JSON.parse(sessionStorage.getItem(STEPS_KEY)));
  addEventListener("pagehide", () =>
    sessionStorage.setItem(STEPS_KEY, JSON.stringify([...lastSteps].slice(-MOST_STEPS_KEPT))),
  );
} catch {
  // Without storage, other pages' steps last until a reload.
}

/** The step that an address asks for, the first time that its arrival is seen. */
function arrivalStep({ arrival, firstStep }) {
  if (!arrival || arrival.id === followedArrival) return undefined;
  followedArrival = arrival.id;
  return arrival.step ?? firstStep;
}

/** `data.visit` names what is being looked at. While it stays the same, so does the step, even if the deck changes. */
export function mount(parent, data, { loadPlotly, address }) {
  let shown = data;
  const player = new Player(parent, data.deck, {
    step: arrivalStep(data) ?? lastSteps.get(data.visit) ?? data.firstStep,
    loadPlotly,
    onLeave: (direction) => address.turn(direction),
    onLink: (path) => address.go(path, "1"),
    onStep(step) {
      lastSteps.delete(shown.visit);
      lastSteps.set(shown.visit, step);
      if (!shown.deck.still) address.showStep(shown.page, step);
    },
  });
  return {
    update(next) {
      const jumps = next.visit === shown.visit && next.firstStep !== shown.firstStep;
      const step = arrivalStep(next) ?? (jumps ? undefined : lastSteps.get(next.visit)) ?? next.firstStep;
      const changed = next.digest !== shown.digest;
      shown = next;
      if (changed) player.load(next.deck, step);
      else if (step !== player.step) player.goTo(step);
      // After a choice made with the mouse, the arrow keys should step, not change that choice again.
      if (changed && usingPointer && document.activeElement.matches(CHOICE)) player.root.focus({ preventScroll: true });
    },
    destroy: () => player.destroy(),
  };
}
