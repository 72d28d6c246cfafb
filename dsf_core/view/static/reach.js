// Which nodes a set of edges leads to, for answers that must come at once, without the server. Nodes are 0, 1, ….

export function successorLists(nodeCount, edges, directed) {
  const successors = Array.from({ length: nodeCount }, () => []);
  for (const [tail, head] of edges) {
    successors[tail].push(head);
    if (!directed) successors[head].push(tail);
  }
  return successors;
}

/** For each node, 1 if one of `sources` leads to it. */
export function flood(successors, sources) {
  const reached = new Uint8Array(successors.length);
  const queue = [...sources];
  for (const node of queue) reached[node] = 1;
  for (const node of queue) {
    for (const next of successors[node]) {
      if (!reached[next]) queue.push(next);
      reached[next] = 1;
    }
  }
  return reached;
}
