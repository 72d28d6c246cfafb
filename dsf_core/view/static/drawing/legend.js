// What the marks on screen mean, and the same picture as tables for those who cannot see it.

import { element, svgElement, table } from "../dom.js";
import { halfRing, outline } from "./geometry.js";
import { mix, roleColour } from "../theme.js";

/** A legend entry's sample, as shapes around (0, 0), about 30 wide and 18 high. */
export function sampleShapes({ role, kind }, colours) {
  const colour = roleColour(role, colours);
  const body = (shape) => outline({ shape, width: 21, height: 14 });
  if (kind === "edge") {
    return [
      {
        points: [
          [-14, 0],
          [14, 0],
        ],
        stroke: colour,
        width: role.glow ? 10 : role.width,
        dash: role.dash,
      },
    ];
  }
  if (role.glow === "full") return [{ points: body("round"), closed: true, fill: colour }];
  if (role.glow) return [{ points: halfRing(9, 8, role.glow === "left" ? -1 : 1), stroke: colour, width: 3.5 }];
  const fill = role.colour === "ink" ? colours.paper : mix(colour, colours.paper, 0.2);
  return [
    { points: body(role.shape), closed: true, fill, stroke: colour, width: 2, dash: role.dash.map((d) => d / 2) },
  ];
}

export function svgPath({ points, closed, fill = "none", stroke, width, dash }) {
  return svgElement(closed ? "polygon" : "polyline", {
    points: points.map((point) => point.map((value) => +value.toFixed(1)).join(",")).join(" "),
    fill,
    stroke,
    "stroke-width": width,
    "stroke-linejoin": "round",
    "stroke-dasharray": dash?.length ? dash.join(" ") : null,
  });
}

export function legendItems({ legend, colours }, explain = (text) => text) {
  return legend.map((entry) =>
    element(
      "li",
      {},
      svgElement("svg", { viewBox: "-16 -10 32 20", "aria-hidden": "true" }, sampleShapes(entry, colours).map(svgPath)),
      element("span", {}, explain(entry.label)),
    ),
  );
}

export function pictureTables({ nodes, edges }) {
  const meaning = (item) => [...new Set(item.meanings), item.note].filter(Boolean).join("; ");
  const markedFirst = (items) => [...items].sort((a, b) => Boolean(meaning(b)) - Boolean(meaning(a)));
  const name = (edge) => `${edge.from.name} ${edge.arrow ? "→" : "–"} ${edge.to.name}`;
  return [
    table({
      title: "Edges in the picture",
      columns: ["Edge", "Cost", "Marked as"],
      rows: markedFirst(edges).map((edge) => [name(edge), edge.cost, meaning(edge)]),
    }),
    table({
      title: "Nodes in the picture",
      columns: ["Node", "Marked as"],
      rows: markedFirst(nodes.values()).map((node) => [node.name, meaning(node)]),
    }),
  ];
}
