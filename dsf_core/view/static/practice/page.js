// @ts-check
// The offline practice file: many exercises of each kind, with the kind and the seed in the address.

import { button, element } from "../dom.js";
import { keeper } from "../learner/keeper.js";
import { TickedChoice, standingOfKind } from "../learner/ticked_choice.js";
import { readView } from "../player/view.js";
import { printAsHandout } from "../take_away/handout.js";
import { progressMenu } from "../take_away/page.js";
import { inAddress, writeAddress } from "../take_away/place.js";
import { ExercisePlayer } from "./exercise.js";

/** @typedef {import("../deck.js").Deck & { exercise: import("../deck.js").ExerciseData }} Exercise */

/**
 * @param {HTMLElement} main
 * @param {{ decks: Exercise[] }} content
 */
export function show(main, { decks }) {
  const header = /** @type {HTMLElement} */ (document.querySelector("header"));
  const { themes } = decks[0].look;
  for (const deck of decks) Object.assign(deck, { next: "Another graph" });
  const ofKind = (/** @type {string} */ kind) => decks.filter(({ exercise }) => exercise.kind === kind);
  /** The one of these that the learner saw last, or else the first. */
  const lastSeen = (/** @type {Exercise[]} */ among) => {
    const deckOf = (/** @type {import("../learner/record.js").Exercise} */ { kind, seed, graph }) =>
      among.find(({ exercise }) => exercise.kind === kind && exercise.seed === seed && exercise.graph === graph) ?? [];
    return keeper.record.exercises.flatMap(deckOf).at(-1) ?? among[0];
  };
  const addressed = () => {
    const { kind, seed } = inAddress();
    return (
      ofKind(kind).find(({ exercise }) => String(exercise.seed) === seed) ?? lastSeen(ofKind(kind)) ?? lastSeen(decks)
    );
  };
  let deck = addressed();
  const look = { label: "Kind of exercise", themes };
  const choice = new TickedChoice(header, look, standingOfKind, (kind) => open(lastSeen(ofKind(kind))));
  choice.offer([...new Map(decks.map(({ exercise }) => [exercise.kind, exercise.title]))]);
  choice.root.append(button("Another graph", () => turn(1)));
  const counter = header.appendChild(element("span", {}));
  header.append(progressMenu(themes));

  /** @param {number} direction */
  function turn(direction) {
    const all = ofKind(deck.exercise.kind);
    if (direction > 0) open(all[(all.indexOf(deck) + 1) % all.length]);
  }

  /** @param {Exercise} chosen */
  function open(chosen, wish = {}) {
    player.load((deck = chosen), wish);
    player.focus();
  }

  /** @param {Record<string, string>} place */
  function tellIfLacking({ kind, seed }) {
    const { exercise } = deck;
    if ((kind ?? exercise.kind) === exercise.kind && (seed ?? String(exercise.seed)) === String(exercise.seed)) return;
    const seeds = ofKind(exercise.kind).map((one) => one.exercise.seed);
    const lacks = ofKind(kind).length
      ? `This file has no graph with the seed ${seed}, only those from ${seeds[0]} to ${seeds.at(-1)}.`
      : "This file lacks the exercise that the address names.";
    player.show(player.view, `${lacks} This is another one. The app's page Practice opens any seed.`);
  }

  /** @param {string} view */
  function onView(view) {
    const { kind, seed } = deck.exercise;
    choice.show(kind);
    counter.textContent = `Graph ${ofKind(kind).indexOf(deck) + 1} of ${ofKind(kind).length}`;
    writeAddress(view, { kind, seed: String(seed) });
  }

  main.replaceChildren();
  const first = inAddress();
  const player = new ExercisePlayer(main, deck, { wish: readView(first), onView, onLeave: turn });
  tellIfLacking(first);
  addEventListener("hashchange", () => {
    const place = inAddress();
    if (!location.hash) return;
    open(addressed(), readView(place));
    tellIfLacking(place);
  });
  keeper.addEventListener("replace", () => player.load((deck = lastSeen(decks))));
  printAsHandout(player);
}
