// The one line of help, which follows what the user is doing.

import { edgeText } from "./graph.js";

const touching = () => matchMedia("(pointer: coarse)").matches;

export function hint(graph, tools) {
  const text = hintFor(graph, tools);
  return touching() ? text.replaceAll("Click", "Tap").replaceAll("click", "tap") : text;
}

function hintFor(graph, { tool, selection, typing }) {
  const item = selection && graph[selection.kind][selection.index];
  if (typing) return `Type the ${selection.kind === "nodes" ? "name" : "cost"}, then press Enter. Esc cancels.`;
  if (tool === "pair") {
    if (item) return `Now click the target that ${item[0]} must reach.`;
    if (graph.nodes.length < 2) return "A pair needs two nodes. Choose Draw to add them.";
    return graph.pairs.length
      ? "Click a source, then a target, for another pair; the same two again unmark it. Then step through it."
      : "Click a source, then its target, to mark a pair.";
  }
  const next = tool === "move" ? "Drag a node to move it, or empty space to pan. Draw adds edges." : nextStep(graph);
  if (!item)
    return graph.sample && tool === "draw"
      ? "Press Clear to draw your own graph, or change this one: click to add a node, drag from node to node for an edge."
      : next;
  const type = touching() ? "Tap again" : "Type";
  return `${type} to ${selection.kind === "nodes" ? `rename ${item[0]}` : `set the cost of ${edgeText(graph, item)}`}. ${next}`;
}

function nextStep({ nodes, edges, pairs }) {
  if (nodes.length < 2) return `Click empty space to add ${nodes.length ? "another" : "a"} node.`;
  if (!edges.length) return "Click for more nodes; drag from one node to another for an edge.";
  if (!pairs.length) return "Drag from node to node for more edges, then choose Mark pairs.";
  return "Click to add a node, drag from node to node for an edge.";
}
