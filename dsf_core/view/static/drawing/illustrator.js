// Turns a picture (roles on ids) into a drawing: the visible nodes and edges with concrete shapes and colours.

import { clearBend, curve, outline, textWidth } from "./geometry.js";
import { placeLabels } from "./labels.js";
import { mix, roleColour } from "../theme.js";

const LONGEST_LABEL = 40;
const MOST_UNMARKED_COSTS = 130;
const MOST_EMPHASIS_WITH_COSTS = 1.8;
const FADED = 0.3;
const OFFSETS = { alone: [0, 30, -30, 52, -52, 80, -80], opposed: [11, 30, 52], link: [34, -34, 56, -56, 84, -84] };

export const WHOLE_GRAPH = { layers: [], notes: [], fade: false };

/** For each id: its last solid layer, its glows, and the legend labels of all its layers. */
function marksOf(picture, roles, key) {
  const marks = new Map();
  for (const layer of picture.layers) {
    const role = roles[layer.role];
    layer[key].forEach((id, place) => {
      const mark = marks.get(id) ?? { glows: [], meanings: [] };
      if (role.glow) mark.glows.push(role);
      else if (layer.role !== "shown" || !mark.role) Object.assign(mark, { role, layer, value: layer.values?.[place] });
      if (layer.label) mark.meanings.push(layer.label);
      marks.set(id, mark);
    });
  }
  return marks;
}

/** Draws the pictures of one scene, keeping bends and label spots steady from one to the next. */
export class Illustrator {
  constructor(scene, roles) {
    this.scene = scene;
    this.roles = roles;
    this.edges = new Map(scene.edges.map((edge) => [edge.id, edge]));
    this.forgetGeometry();
  }

  forgetGeometry() {
    this.bends = new Map();
    this.labelSpots = new Map();
  }

  /** The ids of the nodes that a picture marks, or touches with a marked edge. */
  nodesOf(picture) {
    const ends = (id) => [this.edges.get(id).from, this.edges.get(id).to];
    return new Set(picture.layers.flatMap((layer) => [...layer.nodes, ...layer.edges.flatMap(ends)]));
  }

  /** `size` enlarges everything, and `emphasis` what is marked, to keep it legible when zoomed far out. */
  draw(picture, colours, { size = 1, emphasis = 1 } = {}) {
    const style = { colours, size, emphasis, fade: picture.fade };
    const nodeMarks = marksOf(picture, this.roles, "nodes");
    const edgeMarks = marksOf(picture, this.roles, "edges");
    const touched = this.nodesOf(picture);
    const notes = new Map(picture.notes);
    const nodes = new Map(
      this.scene.nodes
        .filter((node) => !node.extra || touched.has(node.id))
        .map((node) => [node.id, this.styledNode(node, nodeMarks.get(node.id), touched.has(node.id), style)]),
    );
    for (const node of nodes.values()) node.note = notes.get(node.id);

    const covered = new Set([...edgeMarks.keys()].map((id) => this.edges.get(id).covers));
    const implied = (edge) => !edge.extra || edge.kind === "copy";
    const visible = this.scene.edges.filter(
      (edge) =>
        !covered.has(edge.id) &&
        (edgeMarks.has(edge.id) || (implied(edge) && nodes.has(edge.from) && nodes.has(edge.to))),
    );
    const edges = visible.map((edge) => this.styledEdge(edge, edgeMarks.get(edge.id), nodes, style));
    if (edges.length > MOST_UNMARKED_COSTS)
      edges.forEach((edge) => {
        if (!edge.marked) edge.label = "";
      });
    this.route(edges, [...nodes.values()]);
    placeLabels([...nodes.values()], edges, this.labelSpots);
    return { nodes, edges, colours, legend: this.legend(picture, nodeMarks, edgeMarks) };
  }

  /** Enlarged nodes need more room, so a copy or a gadget node moves out from its original. */
  placeOf(node, emphasis) {
    if (emphasis === 1 || node.anchor === undefined) return { x: node.x, y: node.y };
    const anchor = this.scene.nodes[node.anchor];
    const { x, y } = this.placeOf(anchor, emphasis);
    return { x: x + (node.x - anchor.x) * emphasis, y: y + (node.y - anchor.y) * emphasis };
  }

  styledNode(node, mark, touched, { colours, size, emphasis, fade }) {
    const role = mark?.role?.label ? mark.role : undefined;
    const faded = fade && !touched;
    const dim = (colour) => (faded ? mix(colour, colours.paper, FADED + 0.12) : colour);
    const scale = size * (role || node.generated ? emphasis : 1);
    const characters = [...node.label];
    const label = characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL).join("")}…` : node.label;
    const colour = colours[role?.colour ?? "grey"];
    const styled = {
      id: node.id,
      ...this.placeOf(node, emphasis),
      name: node.label,
      label,
      faded,
      marked: touched,
      enlarged: scale > size,
      shape: role?.shape ?? "round",
      height: 31 * scale,
      width: Math.max(33, textWidth(label, 15) + 18) * scale,
      fontSize: 15 * scale,
      fill: role && role.colour !== "ink" ? mix(colour, colours.paper, 0.2) : colours.paper,
      stroke: dim(colour),
      text: dim(colours.ink),
      lineWidth: (role ? 2.6 : 1.5) * scale * size,
      dash: node.generated ? [5 * scale, 3 * scale] : [],
      glows: (mark?.glows ?? []).map((glow) => ({ side: glow.glow, colour: roleColour(glow, colours) })),
      meanings: mark?.meanings ?? [],
    };
    return { ...styled, corners: outline(styled) };
  }

  styledEdge(edge, mark, nodes, { colours, size, emphasis, fade }) {
    const role = mark?.role;
    const faded = fade && !mark;
    const dim = (colour, share) => (faded ? mix(colour, colours.paper, share) : colour);
    const width = mark?.value?.[0] ? 1.5 + 7.5 * mark.value[0] : (role?.width ?? 1.6);
    const scale = size * (mark || edge.kind === "copy" ? emphasis : 1);
    const legible = edge.kind === "link" || emphasis <= MOST_EMPHASIS_WITH_COSTS;
    return {
      id: edge.id,
      from: nodes.get(edge.from),
      to: nodes.get(edge.to),
      kind: edge.kind,
      faded,
      marked: Boolean(mark),
      arrow: Boolean(edge.arrows),
      colour: dim(colours[role?.colour ?? "grey"], FADED),
      width: width * scale * size,
      dash: (role?.dash.length ? role.dash : edge.kind === "copy" && !role ? [6, 5] : []).map((part) => part * scale),
      glow: mark?.glows.length ? roleColour(mark.glows[0], colours) : undefined,
      cost: edge.label,
      label: legible ? (edge.kind !== "copy" && mark?.value?.[1]) || edge.label : "",
      beside: edge.kind !== "copy" && Boolean(mark?.value),
      fontSize: 14 * size * (mark ? emphasis : 1),
      text: dim(colours.ink, FADED + 0.12),
      meanings: (mark?.meanings ?? []).map((meaning) =>
        mark.value && meaning === mark.layer.label ? `${meaning}: ${mark.value[1]}` : meaning,
      ),
    };
  }

  route(edges, nodes) {
    const solid = new Set(edges.filter((edge) => edge.kind !== "link").map((edge) => `${edge.from.id}>${edge.to.id}`));
    const linksBetween = new Map();
    const obstacles = this.scene.partial ? [] : nodes.filter((node) => !node.dash.length);
    for (const edge of edges) {
      const [forth, back] = [`${edge.from.id}>${edge.to.id}`, `${edge.to.id}>${edge.from.id}`];
      let offsets = solid.has(back) ? OFFSETS.opposed : OFFSETS.alone;
      if (edge.kind === "link") {
        const rank = (linksBetween.get(forth) ?? 0) + (linksBetween.get(back) ?? 0);
        linksBetween.set(forth, (linksBetween.get(forth) ?? 0) + 1);
        const toSatellite = edge.to.dash.length && !solid.has(forth) && !rank && edge.cost;
        offsets = toSatellite ? OFFSETS.alone : OFFSETS.link.map((offset) => offset + Math.sign(offset) * rank * 22);
      }
      const key = `${edge.id}:${offsets[0]}`;
      if (!this.bends.has(key)) this.bends.set(key, clearBend(edge.from, edge.to, offsets, obstacles));
      edge.bend = this.bends.get(key);
      edge.at = curve(edge.from, edge.to, edge.bend);
    }
  }

  /** One entry for each layer that is really to be seen, not wholly drawn over. */
  legend(picture, nodeMarks, edgeMarks) {
    const entries = new Map();
    for (const layer of picture.layers.filter(({ label }) => label)) {
      const role = this.roles[layer.role];
      const seen = (ids, marks) => ids.some((id) => role.glow || marks.get(id).layer === layer);
      const [node, edge] = [seen(layer.nodes, nodeMarks), seen(layer.edges, edgeMarks)];
      if (node || edge) entries.set(layer.label, { label: layer.label, role, kind: edge ? "edge" : "node" });
    }
    return [...entries.values()];
  }
}
