// The visitor's recent graphs, which only their own browser keeps.

import { Slot } from "../storage.js";

const MOST_LOADED = 20;
const MOST_OTHER_IDS = 50;
const MOST_CHARACTERS = { each: 1_000_000, all: 2_400_000 };

const inThisTab = new Slot("drawingInThisTab");
const lastWritten = new Map();

/** Nothing, if it is damaged. */
function entryIn(slot, text = slot.text) {
  try {
    const entry = slot.read(text);
    const { nodes, edges, pairs, name } = entry.graph;
    const known = new Set(nodes.map(([node]) => node));
    const ends = [...edges.flatMap(([source, target]) => [source, target]), ...pairs.flat(2)];
    if (typeof name !== "string" || !ends.every((end) => known.has(end))) return undefined;
    return {
      ...entry,
      graph: { ...entry.graph, id: slot.id },
      otherIds: [...(entry.otherIds ?? [])],
      size: text.length,
    };
  } catch {
    return undefined;
  }
}

const slotOf = (id) => new Slot("drawing", id);

/** Entries of { graph, time, otherIds }, the latest first. The other ids are those of the same graph, loaded again. */
export function drawings() {
  const entries = Slot.all("drawing").map((slot) => entryIn(slot));
  return entries.filter(Boolean).sort((a, b) => b.time - a.time);
}

/** The entry that an address means by `id`. */
export const entryOf = (id) => entryIn(slotOf(id)) ?? drawings().find(({ otherIds }) => otherIds.includes(id));

export const forget = (id) => slotOf(id).remove();

/** Returns whether the browser now keeps the graph. */
export function keep(graph, tab) {
  if (graph.edges.length * 10 > MOST_CHARACTERS.each) return false;
  const slot = slotOf(graph.id);
  const before = slot.text;
  const entry = { graph, time: Date.now(), tab, otherIds: slot.read(before)?.otherIds };
  const text = JSON.stringify(entry);
  if (text.length > MOST_CHARACTERS.each) return false;
  inThisTab.write(entry);
  if (!graph.nodes.length) return true;
  const twin = !before && !graph.edited && drawings().find((other) => isSame(other.graph, graph));
  if (twin) {
    const otherIds = [...new Set([...twin.otherIds, graph.id])].slice(-MOST_OTHER_IDS);
    return slotOf(twin.graph.id).write({ graph: twin.graph, time: entry.time, tab: twin.tab, otherIds });
  }
  if (before && lastWritten.has(graph.id) && before !== lastWritten.get(graph.id) && !setAsideOtherTab(slot))
    return false;
  const grows = !before || text.length > before.length + 1000;
  if ((grows && !makeRoom(graph.id, text.length)) || !slot.write(entry)) return false;
  lastWritten.set(graph.id, text);
  return true;
}

/** A link brings its nodes back moved and scaled as a whole, and perhaps a little apart. */
function isSame(one, other) {
  const content = ({ name, description, directed, k, sets, nodes, edges, pairs }) =>
    JSON.stringify([name, description, directed, k, sets, nodes.map(([node]) => node), edges, pairs]);
  if (one.edges.length !== other.edges.length || content(one) !== content(other)) return false;
  const [these, those] = [one, other].map(({ nodes }) => {
    const offsets = nodes.flatMap(([, x, y]) => [x - nodes[0][1], y - nodes[0][2]]);
    const span = offsets.reduce((most, offset) => Math.max(most, Math.abs(offset)), 0);
    return offsets.map((offset) => offset / (span || 1));
  });
  return these.every((offset, at) => Math.abs(offset - those[at]) < 0.1);
}

/** Two tabs have changed the same drawing, and both versions stay. Returns whether they can. */
function setAsideOtherTab(slot) {
  const [theirs, ours] = [slot.read(), slot.read(lastWritten.get(slot.id))];
  if (!theirs || JSON.stringify(theirs.graph) === JSON.stringify(ours.graph)) return true;
  return slotOf(`${slot.id}~${theirs.tab}`).write({ ...theirs, otherIds: [] });
}

/** Only a graph that can be loaded again ever goes: never one that was edited. Returns whether there is room. */
function makeRoom(id, size) {
  const others = drawings().filter(({ graph }) => graph.id !== id);
  let used = others.reduce((sum, entry) => sum + (entry.graph.edited ? entry.size : 0), size);
  if (used > MOST_CHARACTERS.all) return false;
  others
    .filter(({ graph }) => !graph.edited)
    .forEach((entry, place) => {
      used += entry.size;
      if (place + 1 >= MOST_LOADED || used > MOST_CHARACTERS.all) forget(entry.graph.id);
    });
  return true;
}

function latestInThisTab() {
  const id = inThisTab.read()?.graph?.id;
  if (!id) return undefined;
  lastWritten.set(id, inThisTab.text);
  return entryIn(slotOf(id), inThisTab.text)?.graph;
}

/** This tab's latest drawing as it left it before a reload, whatever other tabs have made of it since. */
export const beforeReload = latestInThisTab();
