// What is on the picture so far, on a grid: boxes that nothing may overlap, and lines that a label should avoid.
// A box is { x, y, width, height } around its centre, and bounds are { left, top, right, bottom }.

import { clipSegment } from "./geometry.js";

const CELL = 40;
const DIRECTIONS = Array.from({ length: 16 }, (_, step) => [
  Math.cos((step * Math.PI) / 8),
  Math.sin((step * Math.PI) / 8),
]);

const cellKey = (column, row) => column * 65_536 + row;

export const boundsOf = ({ x, y, width, height }) => ({
  left: x - width / 2,
  top: y - height / 2,
  right: x + width / 2,
  bottom: y + height / 2,
});

export const holds = ({ left, top, right, bottom }, { x, y }) => x >= left && x <= right && y >= top && y <= bottom;

const overlap = (a, b) => Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;

/** Points on ever wider rings around `centre`, the nearest first. */
export function* ringsAround({ x, y }, radii) {
  for (const radius of radii) for (const [dx, dy] of DIRECTIONS) yield { x: x + dx * radius, y: y + dy * radius };
}

function someCell({ x, y, width, height }, test) {
  for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2; column++) {
    for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2; row++) {
      if (test(cellKey(column, row))) return true;
    }
  }
  return false;
}

export class Space {
  boxes = new Map();
  lines = new Map();

  constructor(bounds) {
    this.bounds = bounds;
  }

  add(box) {
    someCell(box, (key) => void (this.boxes.get(key)?.push(box) ?? this.boxes.set(key, [box])));
    return box;
  }

  /** The box, moved as little as takes it inside the bounds. */
  inside(box) {
    const { left, top, right, bottom } = this.bounds;
    const clamp = (value, low, high, size) => Math.max(low + size / 2, Math.min(value, high - size / 2));
    return { ...box, x: clamp(box.x, left, right, box.width), y: clamp(box.y, top, bottom, box.height) };
  }

  /** Whether `box` lies within the bounds, and `gap` clear of every other but `own`. */
  isFree(box, gap = 0, own = undefined) {
    const [{ x, y, width, height }, { left, top, right, bottom }] = [box, this.bounds];
    const slack = 1e-6;
    if (x - width / 2 < left - slack || x + width / 2 > right + slack) return false;
    if (y - height / 2 < top - slack || y + height / 2 > bottom + slack) return false;
    const padded = { x, y, width: width + 2 * gap, height: height + gap };
    return !someCell(padded, (key) => this.boxes.get(key)?.some((other) => other !== own && overlap(padded, other)));
  }

  /** The free spot nearest to `box` and at most `reach` away, or undefined. */
  nearestFree(box, gap, reach) {
    const start = this.inside(box);
    if (this.isFree(start, gap)) return start;
    const radii = Array.from({ length: Math.floor(reach / 6) }, (_, ring) => 6 * (ring + 1));
    for (const { x, y } of ringsAround(start, radii)) {
      const moved = { x, y, width: box.width, height: box.height };
      if (this.isFree(moved, gap)) return moved;
    }
    return undefined;
  }

  /** Notes that `owner` runs along `points`. */
  trace(owner, points) {
    points.slice(1).forEach((end, at) => {
      const [from, to] = clipSegment(points[at], end, this.bounds) ?? [];
      if (!from) return;
      const [segment, [dx, dy]] = [{ owner, from, to }, [to[0] - from[0], to[1] - from[1]]];
      const pieces = Math.min(200, Math.ceil(Math.hypot(dx, dy) / CELL) || 1);
      for (let piece = 0.5; piece < pieces; piece++) {
        const [x, y] = [from[0] + (dx * piece) / pieces, from[1] + (dy * piece) / pieces];
        someCell({ x, y, width: Math.abs(dx) / pieces, height: Math.abs(dy) / pieces }, (key) => {
          const here = this.lines.get(key);
          if (!here) this.lines.set(key, [segment]);
          else if (here.at(-1) !== segment) here.push(segment);
        });
      }
    });
  }

  /** The owners of the lines that pass through `box`. */
  crossing(box) {
    const [bounds, owners] = [boundsOf(box), new Set()];
    someCell(box, (key) => {
      for (const { owner, from, to } of this.lines.get(key) ?? []) {
        if (!owners.has(owner) && clipSegment(from, to, bounds)) owners.add(owner);
      }
    });
    return owners;
  }
}
