// Makes a vis-network show a drawing. This is the one place that reaches into vis-network's own objects, which is
// safe as pyvis is pinned: updating through its DataSets would make a step twice as slow.

import { reach } from "./geometry.js";
import { arrowLength } from "./shapes.js";

function edgeOptions(edge) {
  return {
    width: edge.width,
    dashes: edge.dash.length ? edge.dash : false,
    color: { color: edge.colour, inherit: false },
    arrows: { to: { enabled: edge.arrow, scaleFactor: (arrowLength(edge) - 3 * edge.width) / 15 || 0.01 } },
    smooth: { enabled: true, type: edge.bend < 0 ? "curvedCCW" : "curvedCW", roundness: Math.abs(edge.bend) },
  };
}

/** `nodes` and `edges` are the network's DataSets. An item joins them when it is first drawn, and is hidden later. */
export function syncNetwork({ network, nodes, edges }, drawing) {
  const { body } = network;
  const newNodes = [...drawing.nodes.values()].filter(({ id }) => !body.nodes[id]);
  const newEdges = drawing.edges.filter(({ id }) => !body.edges[id]);
  if (newNodes.length) nodes.add(newNodes.map(({ id, x, y, width }) => ({ id, x, y, size: width / 2 })));
  if (newEdges.length) {
    edges.add(newEdges.map((edge) => ({ id: edge.id, from: edge.from.id, to: edge.to.id, ...edgeOptions(edge) })));
  }

  for (const node of drawing.nodes.values()) {
    // vis-network takes a custom shape for a box, which would leave arrows short of a rounded outline.
    Object.assign(body.nodes[node.id], { x: node.x, y: node.y, distanceToBorder: (_, angle) => reach(node, angle) });
  }
  for (const edge of drawing.edges) {
    const { options } = body.edges[edge.id];
    const { color, arrows, smooth, ...plain } = edgeOptions(edge);
    Object.assign(options, plain);
    Object.assign(options.color, color);
    Object.assign(options.arrows.to, arrows.to);
    Object.assign(options.smooth, smooth);
  }

  // Marked edges come last, and so lie on top.
  body.edgeIndices = drawing.edges.toSorted((a, b) => a.marked - b.marked).map(({ id }) => id);
  body.nodeIndices = [...drawing.nodes.keys()];
  const shown = new Set(body.edgeIndices);
  for (const edge of Object.values(body.edges)) edge.options.hidden = !shown.has(edge.id);
  for (const node of Object.values(body.nodes)) node.options.hidden = !drawing.nodes.has(node.id);
}
