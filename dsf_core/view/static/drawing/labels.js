// Finds free spots for edge labels and node notes, on a coarse grid of what is already drawn.

import { distance, textWidth } from "./geometry.js";

const CELL = 7;
const SOLID = 1000;
const LINE = 3;
// How far a note may reach past the outermost node, and still be inside the view's margin.
const NOTE_OVERHANG = 68;
const SEVERAL = Symbol("several edges");
const ALONG = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8];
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

const cellKey = (column, row) => column * 1e6 + row;

class Occupancy {
  solid = new Set();
  lines = new Map();

  eachCell({ x, y }, { width, height }, visit) {
    for (let column = Math.round((x - width / 2) / CELL); column <= Math.round((x + width / 2) / CELL); column++) {
      for (let row = Math.round((y - height / 2) / CELL); row <= Math.round((y + height / 2) / CELL); row++) {
        visit(cellKey(column, row));
      }
    }
  }

  fill(centre, size) {
    this.eachCell(centre, size, (key) => this.solid.add(key));
  }

  trace(edge) {
    const samples = Math.min(80, Math.ceil(distance(edge.from, edge.to) / CELL));
    for (let step = 1; step < samples; step++) {
      const { x, y } = edge.at(step / samples);
      const key = cellKey(Math.round(x / CELL), Math.round(y / CELL));
      this.lines.set(key, (this.lines.get(key) ?? edge.id) === edge.id ? edge.id : SEVERAL);
    }
  }

  /** What a label here would cover, apart from its `own` edge. */
  crowding(centre, size, own) {
    let total = 0;
    this.eachCell(centre, size, (key) => {
      if (this.solid.has(key)) total += SOLID;
      else if (this.lines.has(key) && this.lines.get(key) !== own) total += LINE;
    });
    return total;
  }

  /** The least crowded of `spots`; an earlier one wins unless a later one is clearly better. */
  clearest(spots, size, own) {
    return spots
      .map((spot, place) => ({ spot, place, score: this.crowding(spot, size, own) + place * 0.6 }))
      .reduce((best, other) => (other.score < best.score ? other : best));
  }
}

const sizeOf = (text, fontSize) => ({ width: textWidth(text, fontSize) + 3, height: fontSize * 0.85 });
const memoryKey = (edge) => `${edge.id} ${edge.bend} ${edge.beside}`;

/** A wide label would hide its edge, so it goes on either side. */
function spotsBeside(edge, { width, height }) {
  const length = distance(edge.from, edge.to) || 1;
  const sign = edge.to.x < edge.from.x ? -1 : 1;
  const [nx, ny] = [(sign * (edge.to.y - edge.from.y)) / length, (sign * (edge.from.x - edge.to.x)) / length];
  const away = (Math.abs(nx) * width + Math.abs(ny) * height) / 2 + edge.width / 2 + 6;
  return ALONG.map(edge.at).flatMap(({ x, y }) =>
    [1, -1].map((side) => ({ x: x + side * nx * away, y: y + side * ny * away })),
  );
}

/**
 * Sets `labelAt` on edges and `noteAt` on nodes. An unmarked edge's label that finds no room is left out.
 * `remembered` keeps each label where it was last time, as long as that spot is free.
 */
export function placeLabels(nodes, edges, remembered) {
  const taken = new Occupancy();
  const labelled = edges.filter((edge) => edge.label).sort((a, b) => b.marked - a.marked);
  const noted = nodes.filter((node) => node.note);
  if (noted.length || labelled.some((edge) => !remembered.has(memoryKey(edge)))) {
    edges.forEach((edge) => taken.trace(edge));
  }
  nodes.forEach((node) => taken.fill(node, node));

  for (const edge of labelled) {
    const size = sizeOf(edge.label, edge.fontSize);
    const spots = edge.beside ? spotsBeside(edge, size) : ALONG.map(edge.at);
    let place = remembered.get(memoryKey(edge));
    if (place === undefined || taken.crowding(spots[place], size) >= SOLID) {
      const clearest = taken.clearest(spots, size, edge.id);
      ({ place } = clearest);
      if (!remembered.has(memoryKey(edge))) remembered.set(memoryKey(edge), place);
      if (clearest.score >= SOLID && edge.faded) continue;
    }
    edge.labelAt = spots[place];
    taken.fill(edge.labelAt, size);
  }
  const xs = noted.length ? nodes.map(({ x }) => x) : [];
  const [left, right] = [Math.min(...xs) - NOTE_OVERHANG, Math.max(...xs) + NOTE_OVERHANG];
  const inView = (x, width) => Math.max(left + width / 2, Math.min(x, right - width / 2));
  for (const node of noted) {
    const size = sizeOf(node.note, node.fontSize * 0.92);
    const spots = AROUND.map(([dx, dy]) => ({
      x: inView(node.x + dx * ((node.width + size.width) / 2 + 12), size.width),
      y: node.y + dy * ((node.height + size.height) / 2 + 11),
    }));
    node.noteAt = taken.clearest(spots, size).spot;
    taken.fill(node.noteAt, size);
  }
}
