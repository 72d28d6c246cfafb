// Every edit, as a function from one graph to the next. Graphs are never changed in place, so undo only keeps them.
// A graph has nodes [name, x, y], edges [source, target, cost] and pairs [sources, targets]; see view/editing.

/** An edit that cannot be made. The message names the culprit, for the user to read. */
export class Refusal extends Error {}

const SPACING = 95;

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
export const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** Two right-to-left names in a row would change places, unless each is set apart. */
const apart = (name) => (RIGHT_TO_LEFT.test(name) ? `\u2068${name}\u2069` : name);
export const edgeText = (graph, [source, target]) => `${apart(source)} ${graph.directed ? "→" : "–"} ${apart(target)}`;
export const pairText = (pair) =>
  `(${pair.map((side) => (side.length > 1 ? `{${side.map(apart).join(", ")}}` : apart(side[0]))).join(", ")})`;

export function emptyGraph(directed) {
  return { id: newId(), name: "", description: "", directed, k: null, sets: false, nodes: [], edges: [], pairs: [] };
}

export const findNode = (graph, name) => graph.nodes.findIndex(([other]) => other === name);

export function findEdge({ edges, directed }, [source, target]) {
  return edges.findIndex(([u, v]) => (u === source && v === target) || (!directed && u === target && v === source));
}

export function findPair({ pairs, directed }, [sources, targets]) {
  const same = (side, other) => side.length === other.length && side.every((name) => other.includes(name));
  return pairs.findIndex(
    ([s, t]) => (same(s, sources) && same(t, targets)) || (!directed && same(s, targets) && same(t, sources)),
  );
}

/** The first of a, b, … z, a2, b2, … that is not taken. */
export function freeName(graph) {
  const taken = new Set(graph.nodes.map(([name]) => name));
  for (let place = 0; ; place++) {
    const name = String.fromCharCode(97 + (place % 26)) + (place < 26 ? "" : Math.floor(place / 26) + 1);
    if (!taken.has(name)) return name;
  }
}

/** Replaces the item at `index`, or with an index of null adds one. */
const put = (items, index, item) => (index === null ? [...items, item] : items.with(index, item));

function requireNodes(graph, names, where) {
  const unknown = names.find((name) => findNode(graph, name) < 0);
  if (unknown === "") throw new Refusal(`${where} needs both a source and a target.`);
  if (unknown) throw new Refusal(`${where} uses the unknown node '${unknown}'. Add that node first.`);
}

export function putNode(graph, index, node) {
  const [name] = node;
  const former = graph.nodes[index]?.[0];
  if (!name) throw new Refusal(former ? `Node '${former}' needs a name.` : "A node needs a name.");
  if (name !== former && findNode(graph, name) >= 0) throw new Refusal(`There is already a node named '${name}'.`);
  const nodes = put(graph.nodes, index, node);
  if (index === null || name === former) return { ...graph, nodes };
  const renamed = (end) => (end === former ? name : end);
  const edges = graph.edges.map((edge) => (edge.includes(former) ? edge.map(renamed) : edge));
  const pairs = graph.pairs.map((pair) => (pair.flat().includes(former) ? pair.map((s) => s.map(renamed)) : pair));
  return { ...graph, nodes, edges, pairs };
}

export function putEdge(graph, index, edge) {
  const where = `Edge ${edgeText(graph, edge)}`;
  requireNodes(graph, edge.slice(0, 2), where);
  if (edge[0] === edge[1]) throw new Refusal(`${where} is a loop, which no path needs.`);
  if (![-1, index].includes(findEdge(graph, edge))) throw new Refusal(`${where} is there already.`);
  return { ...graph, edges: put(graph.edges, index, edge) };
}

export function putPair(graph, index, pair) {
  const where = `Pair ${pairText(pair)}`;
  requireNodes(graph, pair.flat(), where);
  if (![-1, index].includes(findPair(graph, pair))) throw new Refusal(`${where} is there already.`);
  return { ...withPairs(graph, put(graph.pairs, index, pair)), sets: graph.sets || pair.flat().length > 2 };
}

/** A k that is all of the pairs, before or after, goes on meaning all. */
export function withPairs(graph, pairs) {
  const all = graph.k >= Math.min(graph.pairs.length, pairs.length);
  return { ...graph, pairs, k: all ? null : graph.k, sets: graph.sets && pairs.length > 0 };
}

export const removePair = (graph, index) => withPairs(graph, graph.pairs.toSpliced(index, 1));
export const removeEdge = (graph, index) => ({ ...graph, edges: graph.edges.toSpliced(index, 1) });

/** Its edges and pairs go with it. A setpair only loses that member, while it has others. */
export function removeNode(graph, index) {
  const [name] = graph.nodes[index];
  const pairs = graph.pairs
    .map((pair) => (pair.flat().includes(name) ? pair.map((side) => side.filter((end) => end !== name)) : pair))
    .filter((pair) => pair.every((side) => side.length));
  const distinct = new Map(pairs.map((pair) => [JSON.stringify(pair), pair]));
  const edges = graph.edges.filter((edge) => !edge.includes(name));
  return withPairs({ ...graph, nodes: graph.nodes.toSpliced(index, 1), edges }, [...distinct.values()]);
}

/** Opposite arcs become one undirected edge, at the lower cost. */
export function withDirection(graph, directed) {
  if (directed) return { ...graph, directed };
  const kept = new Map();
  for (const edge of graph.edges) {
    const key = edge.slice(0, 2).sort().join("\0");
    if (!kept.has(key) || edge[2] < kept.get(key)[2]) kept.set(key, edge);
  }
  return { ...graph, directed, edges: [...kept.values()] };
}

export function withPositions(graph, positions) {
  const places = new Map(positions.map((node) => [node[0], node]));
  return { ...graph, nodes: graph.nodes.map((node) => places.get(node[0]) ?? node) };
}

/** Nodes that have no place yet go in rows below the others. */
export function withAllPlaced(graph) {
  const placed = graph.nodes.filter(([, x]) => x !== null);
  if (placed.length === graph.nodes.length) return graph;
  const left = placed.length ? Math.min(...placed.map(([, x]) => x)) : 0;
  const top = placed.length ? Math.max(...placed.map(([, , y]) => y)) + SPACING : 0;
  const columns = Math.max(6, Math.ceil(Math.sqrt(graph.nodes.length)));
  const loose = graph.nodes.filter(([, x]) => x === null);
  return withPositions(
    graph,
    loose.map(([name], at) => [name, left + (at % columns) * SPACING, top + Math.floor(at / columns) * SPACING]),
  );
}
