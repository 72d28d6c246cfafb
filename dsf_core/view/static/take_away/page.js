// An exported lesson: the player, filling a page whose address holds the chapter and the step.

import { element } from "../dom.js";
import { Player } from "../player/player.js";
import { printAsHandout } from "./handout.js";

function notesMenu(notes) {
  const label = notes.length === 1 ? "1 note on this run" : `${notes.length} notes on this run`;
  const items = notes.map((note) => element("li", {}, note));
  return element("details", {}, element("summary", {}, label), element("ul", {}, items));
}

const inAddress = (name) => new URLSearchParams(location.hash.slice(1)).get(name) ?? undefined;

function writeAddress(place) {
  const hash = `#${new URLSearchParams(place)}`;
  if (hash === (location.hash || "#step=1")) return;
  try {
    history.replaceState(null, "", hash);
  } catch {
    // A notebook's frame has no address of its own.
  }
}

function chapterMenu(decks, onchange) {
  const option = (deck) => element("option", {}, `${decks.indexOf(deck) + 1} · ${deck.title}`);
  const groups = [...new Set(decks.map(({ part }) => part))].map((label) =>
    element("optgroup", { label }, decks.filter(({ part }) => part === label).map(option)),
  );
  return element("select", { "aria-label": "Chapter", onchange }, groups);
}

/** `decks` are the chapters of the guided lesson, or the one deck of a run. */
export function showLesson(main, { decks, notes }, loadPlotly) {
  const header = document.querySelector("header");
  const menu = chapterMenu(decks, () => {
    show(menu.selectedIndex, "1");
    player.root.focus({ preventScroll: true });
  });
  main.replaceChildren();
  if (decks.length > 1) header.append(menu);
  if (notes.length) header.append(notesMenu(notes));
  decks.slice(1).forEach((deck, at) => (decks[at].next = `Next: ${deck.title}`));

  const addressed = () =>
    Math.max(
      0,
      decks.findIndex(({ chapter }) => chapter === inAddress("chapter")),
    );
  let at = (menu.selectedIndex = addressed());
  const player = new Player(main, decks[at], {
    step: inAddress("step"),
    loadPlotly,
    onStep: (step) => writeAddress(decks[at].chapter ? { chapter: decks[at].chapter, step } : { step }),
    onLeave: (direction) => decks[at + direction] && show(at + direction, direction > 0 ? "1" : "last"),
  });

  function show(place, step) {
    menu.selectedIndex = at = place;
    if (player.deck === decks[at]) player.goTo(step);
    else player.load(decks[at], step);
  }

  addEventListener("hashchange", () => location.hash && show(addressed(), inAddress("step") ?? "1"));
  printAsHandout(player);
}
