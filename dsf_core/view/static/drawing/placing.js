// Which nodes get a label, and exactly where each node goes, so that none covers another.
//
// A spot is { x, y, width, height, label, font }. Without a label it is a small marker, and a node with no spot is a dot.

import { distance } from "./geometry.js";
import { growthOf } from "./ruler.js";
import { Space, holds, ringsAround } from "./space.js";

// Ways to label every node, the most comfortable first. `shift` is how far nodes may have to move, on average.
const FITS = [
  { font: 15, letters: 40, gap: 26, shift: 2 },
  { font: 14, letters: 24, gap: 20, shift: 3 },
  { font: 13, letters: 16, gap: 16, shift: 5 },
  { font: 12, letters: 12, gap: 12, shift: 10 },
  { font: 12, letters: 9, gap: 10, shift: 18 },
];
const IN_A_CROWD = { font: 12, letters: 9 };
const PROJECTOR_FONT = 4;
const FARTHEST_SHIFT = 54;
// Each label needs this much more room for its edges, and all together may take this share of the picture.
const ROOM_FOR_EDGES = { x: 40, y: 36, share: 0.62 };
const CROWD = { share: 0.17, first: 24, moved: 500 };
const MARKER = 11;
const BADGE = 14;
// Enough for the edge to its anchor to show a cost and an arrowhead.
const SATELLITE_GAP = 48;
const SATELLITE_RINGS = [44, 58, 74, 92, 114, 140, 170, 200, 230, 260, 300];

const area = ({ left, top, right, bottom }) => (right - left) * (bottom - top);

/** `labelOf(node, letters)` gives a node's text, and `measure(text, font)` its width. */
export class Placer {
  constructor(bounds, size, { labelOf, measure }) {
    Object.assign(this, { bounds, size, labelOf, measure });
  }

  pill(node, { font, letters }) {
    if (node.small) return { x: node.x, y: node.y, width: MARKER, height: MARKER };
    const [label, growth] = [this.labelOf(node, letters), growthOf(this.size)];
    const pixels = Math.round((font + (this.size > 1 ? PROJECTOR_FONT : 0)) * growth);
    const height = Math.round(pixels + (2 * font - 15) * growth);
    const width = Math.max(height + 2, this.measure(label, pixels) + (font + 2) * growth);
    return { x: node.x, y: node.y, width, height, label, font: pixels };
  }

  /**
   * `{ fit, spots }` that label all of `nodes`, or undefined if they are too crowded. `room` is the area on offer.
   * If it can, the fit leaves room for so many `satellites` too. Side by side, labels keep `spare` more apart.
   */
  labelAll(nodes, { room = area(this.bounds), satellites = 0, spare = 0 } = {}) {
    const needed = (spot) => (spot.width + ROOM_FOR_EDGES.x) * (spot.height + ROOM_FOR_EDGES.y);
    if (nodes.length * needed({ width: 23, height: 21 }) > room * ROOM_FOR_EDGES.share) return undefined;
    for (const fit of FITS) {
      const pills = nodes.map((node) => this.pill(node, fit));
      const crowding = fit === FITS.at(-1) ? 1 : 1 + satellites / nodes.length;
      if (crowding * pills.reduce((sum, pill) => sum + needed(pill), 0) > room * ROOM_FOR_EDGES.share) continue;
      const [space, spots] = [new Space(this.bounds), new Map()];
      let slack = fit.shift * Math.max(nodes.length, 12);
      const placed = pills.every((pill, at) => {
        const widened = { ...pill, width: pill.width + (fit === FITS.at(-1) ? 0 : spare) };
        const spot = space.nearestFree(widened, spare ? 6 : fit.gap, FARTHEST_SHIFT);
        if (spot) spots.set(nodes[at].id, { ...pill, x: space.add(spot).x, y: spot.y });
        return spot && (slack -= distance(spot, space.inside(widened))) >= 0;
      });
      if (placed) return { fit, spots };
    }
    return undefined;
  }

  /**
   * Spots for a crowded picture. The `first` nodes get labels even if they must move aside, and the other `marked`
   * ones at least markers. Then, in order, the `wishing` ones get labels where there happens to be room.
   */
  labelSome(space, { first, marked, wishing, badged = new Set() }, placeSatellites) {
    const spots = new Map();
    let room = area(this.bounds) * CROWD.share;
    const settle = (node, spot) => {
      room -= spot.label ? spot.width * spot.height : 0;
      spots.set(node.id, space.add(spot));
      if (badged.has(node.id))
        space.add({ x: spot.x, y: spot.y - spot.height / 2, width: spot.width + BADGE, height: BADGE });
    };
    const inView = (nodes) => nodes.filter((node) => holds(this.bounds, node));
    for (const node of inView(first).slice(0, CROWD.first)) {
      const pill = this.pill(node, IN_A_CROWD);
      const spot = space.nearestFree(pill, 12, FARTHEST_SHIFT);
      if (spot) settle(node, { ...pill, x: spot.x, y: spot.y });
    }
    placeSatellites(spots, IN_A_CROWD);
    const small = inView(marked).filter((node) => !spots.has(node.id));
    const many = small.length > CROWD.moved;
    const side = (many ? 5 : small.length > CROWD.first ? MARKER - 2 : MARKER) * this.size;
    for (const node of small) {
      const marker = { x: node.x, y: node.y, width: side, height: side };
      const gap = badged.has(node.id) ? BADGE : 3;
      settle(node, space.nearestFree(marker, gap, many ? 6 : 2 * FARTHEST_SHIFT) ?? marker);
    }
    for (const node of inView(wishing)) {
      if (room < 0) break;
      const own = spots.get(node.id);
      const pill =
        own?.label === undefined && this.pill({ ...node, x: (own ?? node).x, y: (own ?? node).y }, IN_A_CROWD);
      if (pill && space.isFree(pill, 16, own)) settle(node, pill);
    }
    return spots;
  }

  /** The clearest spot near `anchors` for a node that the graph itself does not have. */
  satellite(space, node, anchors, fit) {
    const mean = (axis) => anchors.reduce((sum, anchor) => sum + anchor[axis], 0) / anchors.length;
    const centre = { x: mean("x"), y: mean("y") };
    const pill = this.pill({ ...node, ...centre }, fit);
    // One that the viewer has dragged stays where they put it.
    if (node.offset) return space.add({ ...pill, x: anchors[0].x + node.offset.x, y: anchors[0].y + node.offset.y });
    const apart = (a, b) =>
      Math.max(Math.abs(a.x - b.x) - (a.width + b.width) / 2, Math.abs(a.y - b.y) - (a.height + b.height) / 2);
    let best = { score: Infinity };
    for (const { x, y } of ringsAround(centre, SATELLITE_RINGS)) {
      const spot = { ...pill, x, y };
      const [away, gap] = [distance(spot, centre), Math.min(...anchors.map((anchor) => apart(spot, anchor)))];
      const lean = ((x - centre.x) / away) * (node.leftwards ? 1 : -1);
      let score = 2 * Math.max(0, SATELLITE_GAP - gap) + 0.5 * away + 8 * lean;
      if (score >= best.score || !space.isFree(spot, 10)) continue;
      const way = [0.35, 0.55, 0.75].map((share) => ({
        x: centre.x + (x - centre.x) * share,
        y: centre.y + (y - centre.y) * share,
        width: 12,
        height: 12,
      }));
      score += 20 * (space.crossing(spot).size + space.crossing(way[1]).size);
      score += 90 * way.filter((part) => !space.isFree(part, 0, anchors[0])).length;
      if (score < best.score) best = { spot, score };
    }
    if (!best.spot && fit.letters > IN_A_CROWD.letters) return this.satellite(space, node, anchors, IN_A_CROWD);
    const marker = { ...centre, width: MARKER, height: MARKER };
    return space.add(best.spot ?? space.nearestFree(marker, 3, 4 * FARTHEST_SHIFT) ?? marker);
  }
}
