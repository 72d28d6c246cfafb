// Traces shapes on a canvas, or as SVG.

import { svgElement } from "../dom.js";
import { FONT, textWidth } from "./ruler.js";

export const cssFont = ({ size, bold, italic }) => `${italic ? "italic " : ""}${bold ? "bold " : ""}${size}px ${FONT}`;

function paintText(context, shape) {
  const { text, x, y, size } = shape;
  if (shape.halo) {
    const width = textWidth(text, size) * (shape.bold ? 1 : 0.95) + 3;
    Object.assign(context, { fillStyle: shape.halo }).fillRect(x - width / 2, y - size / 2, width, size);
  }
  const font = cssFont(shape);
  if (context.lastFont !== font) context.font = context.lastFont = font;
  Object.assign(context, { fillStyle: shape.colour }).fillText(text, x, y + 1);
}

export function paint(context, shapes) {
  context.save();
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lastFont: undefined });
  for (const shape of shapes) {
    if (shape.text !== undefined) {
      paintText(context, shape);
      continue;
    }
    context.setLineDash(shape.dash ?? []);
    Object.assign(context, { lineCap: shape.segments && shape.width > 1 ? "round" : "butt" }).beginPath();
    for (const [x, y] of shape.points ?? []) context.lineTo(x, y);
    for (const [x1, y1, x2, y2] of shape.segments ?? []) {
      context.moveTo(x1, y1);
      context.lineTo(x2, y2);
    }
    if (shape.closed) context.closePath();
    if (shape.fill) Object.assign(context, { fillStyle: shape.fill }).fill();
    if (shape.stroke) Object.assign(context, { strokeStyle: shape.stroke, lineWidth: shape.width }).stroke();
  }
  context.restore();
}

const rounded = (value) => +value.toFixed(2);

/** A halo is a second text underneath, as drawing programs differ on `paint-order`. */
function svgTexts({ text, x, y, size, colour, bold, italic, halo, left }) {
  const common = {
    x: rounded(x),
    y: rounded(y + size * 0.35),
    "font-size": rounded(size),
    "font-weight": bold ? "bold" : null,
    "font-style": italic ? "italic" : null,
    "text-anchor": left ? null : "middle",
  };
  const rim = { fill: halo, stroke: halo, "stroke-width": rounded(size / 2), "stroke-linejoin": "round" };
  return [...(halo ? [rim] : []), { fill: colour }].map((ink) => svgElement("text", { ...common, ...ink }, text));
}

export function svgShapes(shape) {
  const { points, segments, closed, fill = "none", stroke, width, dash } = shape;
  if (shape.text !== undefined) return svgTexts(shape);
  const pen = { fill, stroke, "stroke-width": width };
  if (segments) {
    const d = segments.map((ends) => `M${ends.map(rounded).join(" ")}`).join("");
    return [svgElement("path", { d, ...pen, "stroke-linecap": "round" })];
  }
  const line = { "stroke-linejoin": "round", "stroke-dasharray": dash?.length ? dash.join(" ") : null };
  const corners = points.map((point) => point.map(rounded).join(",")).join(" ");
  return [svgElement(closed ? "polygon" : "polyline", { points: corners, ...pen, ...line })];
}
