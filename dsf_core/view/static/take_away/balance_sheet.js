// @ts-check
// The exponents' levers and bars, which stand in the graph's place, as shapes for paper.

import { element } from "../dom.js";
import { FONT } from "../drawing/ruler.js";
import { BalanceView } from "../player/balance.js";
import { mix } from "../theme.js";
import { moved, traced } from "./tracing.js";

const HEIGHT = 330;
const KNOB = 7;

/**
 * @param {{ left: number, right: number, top: number, bottom: number }} box
 * @param {string} fill
 */
const filled = ({ left, right, top, bottom }, fill) => ({
  points: [left, right, right, left].map((x, at) => [x, at < 2 ? top : bottom]),
  closed: true,
  fill,
});

/**
 * A sheet like the graph's, with no legend.
 * @param {import("../deck.js").BalanceData} balance
 * @param {Record<string, string>} dials
 * @param {Record<string, string>} colours
 * @param {number} width
 */
export function balanceSheet(balance, dials, colours, width) {
  const view = new BalanceView(() => {});
  view.show(balance, dials);
  /** @type {HTMLElement} */
  const page = document.body.appendChild(element("div", { class: "dsf dsf-single" }, view.element));
  Object.assign(page.style, { width: `${width}px`, height: `${HEIGHT}px`, fontFamily: FONT, fontSize: "14px" });
  const boxes = (/** @type {string} */ selector) =>
    [...page.querySelectorAll(selector)].map((one) => one.getBoundingClientRect());
  const wash = mix(colours.grey, colours.paper, 0.2);
  const levers = boxes("input").flatMap(({ left, right, top, height }, at) => {
    const [x, y] = [left + Number(dials[balance.levers[at].symbol]) * (right - left), top + height / 2];
    return [
      filled({ left, right, top: y - 2, bottom: y + 2 }, colours.grey),
      filled({ left: x - KNOB, right: x + KNOB, top: y - KNOB, bottom: y + KNOB }, colours.ink),
    ];
  });
  const [tracks, bars] = [boxes(".dsf-balance-track"), boxes(".dsf-balance-bar")];
  const largest = Math.max(...bars.map(({ right }) => right));
  const line = [tracks[0].top - 4, tracks[tracks.length - 1].bottom + 4].map((y) => [largest, y]);
  const shapes = [
    ...levers,
    ...tracks.map((box) => filled(box, wash)),
    ...bars.map((box, at) => filled(box, colours[balance.costs[at].colour])),
    { points: line, stroke: colours.ink, width: 2, dash: [6, 4] },
    ...traced(page, /** @type {any} */ (colours)),
  ];
  const { x, y } = page.getBoundingClientRect();
  page.remove();
  return { width, height: HEIGHT, drawing: { legend: [], colours }, shapes: moved(shapes, -x, -y) };
}
