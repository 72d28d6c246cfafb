// The visitor's recent graphs, which only their own browser keeps.

const PREFIX = "dsf-drawing:";
const IN_THIS_TAB = "dsf-drawing-in-this-tab";
const MOST_DRAWINGS = 20;
const MOST_CHARACTERS = { each: 1_000_000, all: 2_400_000 };

const lastWritten = new Map();

/** Storage can be switched off, full or damaged; the editor works on without it. */
function guarded(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function entryAt(key, text = guarded(() => localStorage.getItem(key))) {
  return guarded(() => {
    const entry = JSON.parse(text);
    const { nodes, edges, pairs, name } = entry.graph;
    const known = new Set(nodes.map(([node]) => node));
    const ends = [...edges.flatMap(([source, target]) => [source, target]), ...pairs.flat(2)];
    if (typeof name !== "string" || !ends.every((end) => known.has(end))) return undefined;
    return { ...entry, graph: { ...entry.graph, id: key.slice(PREFIX.length) }, size: text.length };
  });
}

/** Entries of { graph, time }, the latest first. */
export function drawings() {
  const keys = guarded(() => Object.keys(localStorage)) ?? [];
  const entries = keys.filter((key) => key.startsWith(PREFIX)).map((key) => entryAt(key));
  return entries.filter(Boolean).sort((a, b) => b.time - a.time);
}

export const forget = (id) => guarded(() => localStorage.removeItem(PREFIX + id));

/** Returns whether a reload would bring the graph back. */
export function keep(graph, tab) {
  if (graph.edges.length * 10 > MOST_CHARACTERS.each) return false;
  const text = JSON.stringify({ graph, time: Date.now(), tab });
  if (text.length > MOST_CHARACTERS.each) return false;
  guarded(() => sessionStorage.setItem(IN_THIS_TAB, text));
  if (!graph.nodes.length) return true;
  return Boolean(
    guarded(() => {
      const key = PREFIX + graph.id;
      const before = localStorage.getItem(key);
      if (before && lastWritten.has(key) && before !== lastWritten.get(key)) setAsideOtherTab(key, before);
      if (!before || text.length > before.length + 1000) makeRoom(graph.id, text.length);
      localStorage.setItem(key, text);
      lastWritten.set(key, text);
      return true;
    }),
  );
}

/** Two tabs have changed the same drawing, and both versions stay. */
function setAsideOtherTab(key, text) {
  const [theirs, ours] = [text, lastWritten.get(key)].map((entry) => JSON.parse(entry));
  if (JSON.stringify(theirs.graph) !== JSON.stringify(ours.graph)) localStorage.setItem(`${key}~${theirs.tab}`, text);
}

/** A graph that was only loaded can be loaded again, so those go before any that was edited. */
function makeRoom(id, size) {
  const others = drawings().filter(({ graph }) => graph.id !== id);
  others.sort((a, b) => Boolean(b.graph.edited) - Boolean(a.graph.edited));
  let used = size;
  others.forEach((entry, place) => {
    used += entry.size;
    if (place + 1 >= MOST_DRAWINGS || used > MOST_CHARACTERS.all) forget(entry.graph.id);
  });
}

/** This tab's latest drawing as it left it before a reload, whatever other tabs have made of it since. */
export const beforeReload = guarded(() => {
  const text = sessionStorage.getItem(IN_THIS_TAB);
  const key = PREFIX + JSON.parse(text).graph.id;
  lastWritten.set(key, text);
  return entryAt(key, text).graph;
});
