// Reads what was typed into a field or a cell.

import { Refusal, count, edgeText, findNode } from "./graph.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function readCost(text, graph, edge, limits) {
  const where = `Edge ${edgeText(graph, edge)}`;
  // 2,5 is clear, but 1,250 could be either of two numbers.
  const plain = text
    .trim()
    .replace("−", "-")
    .replace(/,(?=\d{1,2}$)/, ".");
  if (!plain) throw new Refusal(`${where} needs a cost, 0 or more.`);
  if (!NUMBER.test(plain)) throw new Refusal(`${where} has the cost '${text}', which is not a number like 3 or 2.5.`);
  const cost = Number(plain);
  if (cost < 0) throw new Refusal(`${where} has the negative cost ${plain}; costs must be 0 or more.`);
  if (cost > limits.cost) throw new Refusal(`${where} has a cost above the limit of ${limits.cost.toExponential()}.`);
  return Math.abs(cost);
}

/** Spaces around a name are dropped, unless a node really is called that. */
export function readName(text, graph, limits) {
  if (findNode(graph, text) >= 0) return text;
  const name = text.trim().toWellFormed().replaceAll("\0", "");
  if ([...name].length > limits.name) {
    throw new Refusal(`The name '${name.slice(0, 30)}…' is longer than ${count(limits.name, "character")}.`);
  }
  return name;
}

/** One end of a pair: a node, or for a setpair several, with commas between them. */
export function readSide(text, graph, limits) {
  const whole = readName(text, graph, { ...limits, name: Infinity });
  if (findNode(graph, whole) >= 0) return [whole];
  const parts = [...whole.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]+))(?:,|$)/g)];
  const names = parts.map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim());
  return names.length ? [...new Set(names)] : [""];
}

export function sideText(side) {
  if (side.length === 1) return side[0];
  return side.map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(", ");
}

/** Null stands for every pair. */
export function readK(text, graph) {
  const plain = text.trim();
  if (["", "all"].includes(plain.toLowerCase())) return null;
  if (!/^\d+$/.test(plain)) throw new Refusal(`k must be a whole number of pairs, 0 or more, not '${text}'.`);
  if (Number(plain) > graph.pairs.length) {
    throw new Refusal(`k = ${plain} is too large: the graph has only ${count(graph.pairs.length, "pair")}.`);
  }
  return Number(plain);
}
