// Outlines of nodes and curves of edges. Points are { x, y }, and corners of a polyline [x, y].

/** The corners of a node's outline, around (0, 0). */
export function outline({ shape, width, height }) {
  const [w, h] = [width / 2, height / 2];
  const tip = h * 0.55;
  if (shape === "box")
    return [
      [-w + 2, -h],
      [w - 2, -h],
      [w - 2, h],
      [-w + 2, h],
    ];
  if (shape === "tag")
    return [
      [-w + 2, -h],
      [w - tip, -h],
      [w + 3, 0],
      [w - tip, h],
      [-w + 2, h],
    ];
  if (shape === "hexagon") {
    return [
      [-w - 4, 0],
      [-w + tip - 2, -h - 2],
      [w - tip + 2, -h - 2],
      [w + 4, 0],
      [w - tip + 2, h + 2],
      [-w + tip - 2, h + 2],
    ];
  }
  return ring(w, h);
}

export const ring = (w, h) => [...halfRing(w, h, 1), ...halfRing(w, h, -1)];

/** Corners given around (0, 0), moved to a point. */
export const around = ({ x, y }, corners) => corners.map(([dx, dy]) => [x + dx, y + dy]);

/** The right (side 1) or left (side -1) end of a pill. */
export function halfRing(w, h, side) {
  return Array.from({ length: 13 }, (_, step) => {
    const angle = (step / 12 - 0.5) * Math.PI;
    return [side * (w - h + h * Math.cos(angle)), side * h * Math.sin(angle)];
  });
}

/** How far a node's outline is from its centre in the direction `angle`. */
export function reach(node, angle) {
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  if (node.shape === "round") {
    const radius = node.height / 2;
    const [flat, across, up] = [node.width / 2 - radius, Math.abs(dx), Math.abs(dy)];
    const onFlatSide = radius * across <= flat * up;
    return (onFlatSide ? radius / up : flat * across + Math.sqrt(radius ** 2 - (flat * up) ** 2)) + node.lineWidth / 2;
  }
  let nearest = Infinity;
  node.corners.forEach(([x1, y1], place) => {
    const [x2, y2] = node.corners[(place + 1) % node.corners.length];
    const facing = dx * (y2 - y1) - dy * (x2 - x1);
    if (facing > 1e-9) nearest = Math.min(nearest, (x1 * y2 - y1 * x2) / facing);
  });
  return nearest + node.lineWidth / 2;
}

/** The point at `t` along an edge. A positive `bend` bows it to its left, as vis-network's "curvedCW" does. */
export function curve(from, to, bend) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const turn = (-bend * Math.PI) / 2;
  const share = 0.5 + Math.abs(bend) / 2;
  const via = {
    x: from.x + share * (dx * Math.cos(turn) - dy * Math.sin(turn)),
    y: from.y + share * (dx * Math.sin(turn) + dy * Math.cos(turn)),
  };
  return (t) => ({
    x: (1 - t) ** 2 * from.x + 2 * t * (1 - t) * via.x + t ** 2 * to.x,
    y: (1 - t) ** 2 * from.y + 2 * t * (1 - t) * via.y + t ** 2 * to.y,
  });
}

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** The bend that takes an edge about `offset` away from the straight line. */
export function bendFor(from, to, offset) {
  return Math.sign(offset) * Math.min(0.45, Math.abs(offset) / (0.42 * distance(from, to) + 1));
}

/**
 * Of the `offsets` on offer, the bend of the first that passes through none of `nodes`, or else through fewest.
 * Leaving the `bounds` counts as worse.
 */
export function clearBend(from, to, offsets, nodes, bounds) {
  const margin = 130;
  const near = nodes.filter(
    (node) =>
      node.id !== from.id &&
      node.id !== to.id &&
      node.x > Math.min(from.x, to.x) - margin &&
      node.x < Math.max(from.x, to.x) + margin &&
      node.y > Math.min(from.y, to.y) - margin &&
      node.y < Math.max(from.y, to.y) + margin,
  );
  const samples = Math.min(60, Math.ceil(distance(from, to) / 14));
  let best = { hits: Infinity };
  for (const offset of offsets) {
    const bend = bendFor(from, to, offset);
    const at = curve(from, to, bend);
    const points = Array.from({ length: samples }, (_, step) => at((step + 0.5) / samples));
    const { x, y } = at(0.5);
    const strays =
      offset && (x < bounds.left + 8 || x > bounds.right - 8 || y < bounds.top + 8 || y > bounds.bottom - 8);
    const hits =
      (strays ? 2 : 0) +
      near.filter((node) =>
        points.some(
          ({ x, y }) => Math.abs(x - node.x) < node.width / 2 + 5 && Math.abs(y - node.y) < node.height / 2 + 5,
        ),
      ).length;
    if (hits < best.hits) best = { hits, bend };
    if (!hits) break;
  }
  return best.bend;
}

/** The corners of an edge's way, from `start` to `end` of it. */
export function polyline({ from, to, bend }, start = 0, end = 1) {
  const [at, steps] = [curve(from, to, bend), bend ? 12 : 1];
  return Array.from({ length: steps + 1 }, (_, step) => at(start + ((end - start) * step) / steps)).map(({ x, y }) => [
    x,
    y,
  ]);
}

function gapToSegment({ x, y }, [x1, y1], [x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - x1 - share * dx, y - y1 - share * dy);
}

export function gapToEdge(point, edge) {
  if (!edge.bend) return gapToSegment(point, [edge.from.x, edge.from.y], [edge.to.x, edge.to.y]);
  const corners = polyline(edge);
  return Math.min(...corners.slice(1).map((corner, at) => gapToSegment(point, corners[at], corner)));
}

/** The ends of the part of a segment that lies within `bounds`, or undefined if none does (Liang and Barsky). */
export function clipSegment([x1, y1], [x2, y2], { left, top, right, bottom }) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  let enter = 0;
  let leave = 1;
  const cut = (speed, room) => {
    if (speed < 0) enter = Math.max(enter, room / speed);
    else if (speed > 0) leave = Math.min(leave, room / speed);
    return speed === 0 ? room >= 0 : enter <= leave;
  };
  if (!(cut(-dx, x1 - left) && cut(dx, right - x1) && cut(-dy, y1 - top) && cut(dy, bottom - y1))) return undefined;
  return [enter, leave].map((share) => [x1 + share * dx, y1 + share * dy]);
}
