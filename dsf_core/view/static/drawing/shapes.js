// A drawing as a flat list of paths and texts, which the canvas, SVG and TikZ each only have to trace.
// A path is { points, closed, fill, stroke, width, dash }; a text is { text, x, y, size, colour, bold, halo }.

import { distance, halfRing, reach } from "./geometry.js";

const around = (node, corners) => corners.map(([x, y]) => [node.x + x, node.y + y]);

function sampled(edge, start, end) {
  const steps = edge.bend ? 20 : 1;
  return Array.from({ length: steps + 1 }, (_, step) => edge.at(start + ((end - start) * step) / steps)).map(
    ({ x, y }) => [x, y],
  );
}

export function glowShapes({ nodes, edges }) {
  const shapes = edges
    .filter((edge) => edge.glow)
    .map((edge) => ({ points: sampled(edge, 0, 1), stroke: edge.glow, width: edge.width + 11 }));
  for (const node of nodes.values()) {
    for (const { side, colour } of node.glows) {
      const [w, h] = [node.width / 2, node.height / 2];
      if (side === "full") {
        const corners = [...halfRing(w + 8, h + 8, 1), ...halfRing(w + 8, h + 8, -1)];
        shapes.push({ points: around(node, corners), closed: true, fill: colour });
      } else {
        const corners = halfRing(w + 11, h + 11, side === "left" ? -1 : 1).slice(1, -1);
        shapes.push({ points: around(node, corners), stroke: colour, width: 4 });
      }
    }
  }
  return shapes;
}

export function nodeShapes(node) {
  const { fill, stroke, dash, x, y } = node;
  return [
    { points: around(node, node.corners), closed: true, fill, stroke, width: node.lineWidth, dash },
    { text: node.label, x, y, size: node.fontSize, colour: node.text, bold: !node.faded },
  ];
}

export const arrowLength = (edge) => Math.min(9 + 2.2 * edge.width, 6 + distance(edge.from, edge.to) / 4);

/** On screen vis-network draws the edges; these are the same edges for the saved pictures. */
export function edgeShapes(edge) {
  const line = { stroke: edge.colour, width: edge.width, dash: edge.dash };
  if (!edge.arrow) return [{ points: sampled(edge, 0, 1), ...line }];
  const beyond = (gap) => {
    let [outside, inside] = [0, 1];
    for (let round = 0; round < 14; round++) {
      const point = edge.at((outside + inside) / 2);
      const angle = Math.atan2(point.y - edge.to.y, point.x - edge.to.x);
      if (distance(point, edge.to) > reach(edge.to, angle) + gap) outside = (outside + inside) / 2;
      else inside = (outside + inside) / 2;
    }
    return outside;
  };
  const baseAt = beyond(arrowLength(edge) * 0.9);
  const [tip, base] = [edge.at(beyond(0)), edge.at(baseAt)];
  const [dx, dy] = [(tip.x - base.x) * 0.36, (tip.y - base.y) * 0.36];
  const head = [
    [tip.x, tip.y],
    [base.x - dy, base.y + dx],
    [base.x + dy, base.y - dx],
  ];
  return [
    { points: sampled(edge, 0, baseAt), ...line },
    { points: head, closed: true, fill: edge.colour },
  ];
}

export function labelShapes({ nodes, edges, colours }) {
  const halo = colours.paper;
  return [
    ...edges
      .filter((edge) => edge.labelAt)
      .sort((a, b) => a.marked - b.marked)
      .map((edge) => ({
        text: edge.label,
        ...edge.labelAt,
        size: edge.fontSize,
        colour: edge.text,
        bold: edge.marked,
        halo,
      })),
    ...[...nodes.values()]
      .filter((node) => node.noteAt)
      .map((node) => ({
        text: node.note,
        ...node.noteAt,
        size: node.fontSize * 0.92,
        colour: colours.ink,
        italic: true,
        halo,
      })),
  ];
}

/** The whole drawing, bottom first. */
export function allShapes(drawing) {
  return [
    ...glowShapes(drawing),
    ...[...drawing.edges].sort((a, b) => a.marked - b.marked).flatMap(edgeShapes),
    ...[...drawing.nodes.values()].flatMap(nodeShapes),
    ...labelShapes(drawing),
  ];
}
