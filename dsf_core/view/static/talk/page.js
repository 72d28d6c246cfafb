// @ts-check
// An exported talk: its player, filling a page whose address holds the stop.

import { readView } from "../player/view.js";
import { printAsHandout } from "../take_away/handout.js";
import { notesMenu } from "../take_away/page.js";
import { inAddress, writeAddress } from "../take_away/place.js";
import { TalkPlayer } from "./talk_player.js";

/**
 * @param {HTMLElement} main
 * @param {{ decks: import("../deck.js").Deck[], notes: string[] }} content
 * @param {() => Promise<void>} loadPlotly
 */
export function show(main, { decks: [deck], notes }, loadPlotly) {
  main.replaceChildren();
  if (notes.length) document.querySelector("header")?.append(notesMenu(notes, "talk"));
  const player = new TalkPlayer(main, deck, { wish: readView(inAddress()), loadPlotly, onView: writeAddress });
  addEventListener("hashchange", () => location.hash && player.follow(readView(inAddress())));
  printAsHandout(player);
}
