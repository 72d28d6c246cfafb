// Finds spots for edge labels and node notes. One that has no clear spot is left out, and shows on hover.

import { distance, reach } from "./geometry.js";

const ALONG = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];
const AROUND = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.8, -1],
  [-0.8, -1],
  [0.8, 1],
  [-0.8, 1],
];
const ARROW_ROOM = 14;

export const isFree = (edge) => edge.cost === "0";
const boxOf = (text, font, measure) => ({ width: measure(text, font) + 4, height: font + 1 });

/** Spots on the part of the edge that shows between its ends; then, if `mayLeave`, on either side of that. */
function spotsFor(edge, { width, height }, mayLeave) {
  const { from, to } = edge;
  const length = distance(from, to) || 1;
  const [ux, uy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const angle = Math.atan2(uy, ux);
  const extent = Math.min(width / Math.abs(ux), height / Math.abs(uy));
  const [start, end] = [reach(from, angle), length - reach(to, angle + Math.PI)];
  const [low, high] = [start + extent / 2 + 5, end - extent / 2 - (edge.arrow ? ARROW_ROOM : 5)];
  const on = low <= high ? ALONG.map((share) => edge.at((low + share * (high - low)) / length)) : [];
  // At a pinch, the label of a short edge may touch the arrowhead.
  if (edge.isSubject && !on.length && end - start >= extent + 10) on.push(edge.at((start + extent / 2 + 2) / length));
  if (!mayLeave || end - start < Math.max(14, extent / 2)) return on;
  const away = (Math.abs(uy) * width + Math.abs(ux) * height) / 2 + edge.width / 2 + 2;
  const beside = ALONG.slice(0, 5).flatMap((share) => {
    const { x, y } = edge.at((start + share * (end - start)) / length);
    return [1, -1].map((side) => ({ x: x + side * uy * away, y: y - side * ux * away, beside: true }));
  });
  // A label that would hide most of its edge does better beside it.
  return extent > (end - start) / 2 ? [...beside, ...on] : [...on, ...beside];
}

/** No edge as prominent as its own may touch a label, so that it is plain whose it is. Fainter ones are avoided. */
function placeEdgeLabel(space, edge, measure, mayLeave) {
  const size = boxOf(edge.label, edge.fontSize, measure);
  let best;
  for (const { x, y, beside } of spotsFor(edge, size, mayLeave)) {
    const box = { x, y, ...size };
    if (!space.isFree(box, 1)) continue;
    const margin = beside ? 10 : 0;
    const others = [...space.crossing({ x, y, width: size.width + margin, height: size.height + margin })].filter(
      (other) => other !== edge,
    );
    if (others.some((other) => other.prominence >= Math.min(edge.prominence, beside ? 2 : 3))) continue;
    if (!best || others.length < best.crossed) best = { box, crossed: others.length };
    if (!others.length) break;
  }
  if (best) edge.labelAt = space.add(best.box);
}

function placeNote(space, node, measure) {
  const size = boxOf(node.note, node.noteSize, measure);
  const spots = AROUND.map(([dx, dy]) =>
    space.inside({
      x: node.x + dx * ((node.width + size.width) / 2 + 6),
      y: node.y + dy * ((node.height + size.height) / 2 + 4),
      ...size,
    }),
  ).filter((spot) => space.isFree(spot, 2) && space.isFree(spot, 10, node.spot));
  const crossed = (spot) => [...space.crossing(spot)].reduce((sum, edge) => sum + 1 + edge.prominence ** 2, 0);
  const [best] = spots.map((spot) => [crossed(spot), spot]).sort((a, b) => a[0] - b[0]);
  if (best) node.noteAt = space.add(best[1]);
}

/**
 * Sets `labelAt` on edges and `noteAt` on nodes, the most prominent first. `space` knows every node and edge.
 * A cost that is needed to check a sum `insists(edge)`: with no clear spot, it takes the nearest free one.
 */
export function placeLabels(space, nodes, edges, measure, { insists = () => false } = {}) {
  const labelled = edges
    .filter((edge) => edge.label && !edge.isQuiet)
    .sort((a, b) => b.prominence - a.prominence || isFree(a) - isFree(b));
  for (const edge of labelled) if (edge.isSubject) placeEdgeLabel(space, edge, measure, true);
  for (const edge of labelled.filter((one) => one.isSubject && !one.labelAt && insists(one))) {
    const spot = space.nearestFree({ ...edge.at(0.5), ...boxOf(edge.label, edge.fontSize, measure) }, 0, 48);
    edge.labelAt = spot && space.add(spot);
  }
  for (const node of nodes) if (node.note && node.label) placeNote(space, node, measure);
  for (const edge of labelled) if (!edge.isSubject) placeEdgeLabel(space, edge, measure, edges.length <= 40);
}
