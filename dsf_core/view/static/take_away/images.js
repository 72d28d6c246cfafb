// A sheet as SVG and as PNG.

import { svgElement } from "../dom.js";
import { FONT } from "../drawing/geometry.js";
import { svgPath } from "../drawing/legend.js";

const PIXELS_PER_UNIT = { least: 2, most: 4 };
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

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

export function svgPicture({ width, height, shapes, paper, title, caption }) {
  const svg = svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "font-family": FONT },
    title ? svgElement("title", {}, title) : [],
    caption ? svgElement("desc", {}, caption) : [],
    paper ? svgElement("rect", { width, height, fill: paper }) : [],
  );
  for (const shape of shapes) svg.append(...(shape.points ? [svgPath(shape)] : svgTexts(shape)));
  return svg;
}

const svgText = (sheet) => new XMLSerializer().serializeToString(svgPicture(sheet)).replace(NOT_IN_XML, "\ufffd");

export const svgFile = (sheet) => new Blob([svgText(sheet)], { type: "image/svg+xml" });

/** A graph that had to shrink to fit the sheet gets more pixels. */
export async function pngFile(sheet) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(sheet))}`;
  await image.decode();
  const zoom = Math.min(PIXELS_PER_UNIT.most, Math.round(PIXELS_PER_UNIT.least / sheet.scale));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: sheet.width * zoom,
    height: sheet.height * zoom,
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
