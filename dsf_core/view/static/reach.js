// Which pairs a set of edges connects, for answers that must come at once, without the server.

/** `pairs` holds [sources, targets], each a list of node ids, and `edges` holds { from, to }. */
export function connectedPairs(pairs, edges, directed) {
  const successors = new Map();
  const link = (tail, head) => (successors.get(tail) ?? successors.set(tail, []).get(tail)).push(head);
  for (const { from, to } of edges) {
    link(from, to);
    if (!directed) link(to, from);
  }
  return pairs.map(([sources, targets]) => {
    const reached = new Set(sources);
    for (const node of reached) successors.get(node)?.forEach((next) => reached.add(next));
    return targets.some((target) => reached.has(target));
  });
}
