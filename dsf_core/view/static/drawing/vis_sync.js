// Makes a vis-network show a drawing. This is the one place that reaches into vis-network's own objects, which is
// safe as pyvis is pinned: updating through its DataSets would make a step twice as slow.

import { reach } from "./geometry.js";
import { arrowLength, lineEnd } from "./shapes.js";

function edgeOptions(edge) {
  return {
    width: edge.width,
    dashes: edge.dash.length ? edge.dash : false,
    color: { color: edge.colour, inherit: false },
    arrows: { to: { enabled: edge.arrow, scaleFactor: (arrowLength(edge) - 3 * edge.width) / 15 || 0.01 } },
    smooth: { enabled: true, type: edge.bend < 0 ? "curvedCCW" : "curvedCW", roundness: Math.abs(edge.bend) },
  };
}

const MOST_KEPT = 3000;

/** Scenes number their items alike, so an edge is known by its ends too. */
const visId = (edge) => `${edge.id}:${edge.from.id}:${edge.to.id}`;

/** `nodes` and `edges` are the network's DataSets. An item joins them when it is first drawn, and is hidden later. */
export function syncNetwork({ network, nodes, edges }, { solidNodes, solidEdges, view }) {
  const { body } = network;
  if (edges.length > MOST_KEPT) for (const items of [edges, nodes]) items.clear();
  const shownNodes = new Set([...solidNodes, ...solidEdges.flatMap(({ from, to }) => [from, to])]);
  const newNodes = [...shownNodes].filter(({ id }) => !body.nodes[id]);
  const newEdges = solidEdges.filter((edge) => !body.edges[visId(edge)]);
  if (newNodes.length) nodes.add(newNodes.map(({ id, x, y }) => ({ id, x, y })));
  if (newEdges.length) {
    edges.add(newEdges.map((edge) => ({ id: visId(edge), from: edge.from.id, to: edge.to.id, ...edgeOptions(edge) })));
  }

  for (const item of [...Object.values(body.nodes), ...Object.values(body.edges)]) item.options.hidden = true;
  for (const node of shownNodes) {
    // vis-network takes a custom shape for a box, which would leave arrows short of a rounded outline.
    Object.assign(body.nodes[node.id], { x: node.x, y: node.y, distanceToBorder: (_, angle) => reach(node, angle) });
    Object.assign(body.nodes[node.id].options, { hidden: false, size: node.width / 2 });
  }
  for (const edge of solidEdges) {
    const { options, edgeType } = body.edges[visId(edge)];
    // vis-network would end the line where the arrowhead began in the picture before.
    Object.assign(edgeType, { fromPoint: edge.from, toPoint: edge.at(lineEnd(edge)) });
    const { color, arrows, smooth, ...plain } = edgeOptions(edge);
    Object.assign(options, plain, { hidden: false });
    Object.assign(options.color, color);
    Object.assign(options.arrows.to, arrows.to);
    Object.assign(options.smooth, smooth);
  }
  // Prominent edges come last, and so lie on top.
  body.edgeIndices = solidEdges.toSorted((a, b) => a.prominence - b.prominence).map(visId);
  body.nodeIndices = [...shownNodes].map(({ id }) => id);

  // Whole pixels: a canvas stretched by a fraction is blurred.
  const size = [view.width, view.height].map((pixels) => `${pixels}px`);
  const { width, height } = network.canvas.options;
  if (width !== size[0] || height !== size[1]) network.setSize(...size);
  body.view.scale = 1;
  body.view.translation = { x: view.width / 2 - view.centre.x, y: view.height / 2 - view.centre.y };
  network.redraw();
}
