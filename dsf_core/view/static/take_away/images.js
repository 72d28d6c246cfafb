// A sheet as SVG and as PNG.

import { svgElement } from "../dom.js";
import { svgShapes } from "../drawing/paint.js";
import { FONT } from "../drawing/ruler.js";

const PIXELS_PER_UNIT = 2;
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function svgPicture({ width, height, shapes, paper, title, caption }) {
  const svg = svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "font-family": FONT },
    title ? svgElement("title", {}, title) : [],
    caption ? svgElement("desc", {}, caption) : [],
    paper ? svgElement("rect", { width, height, fill: paper }) : [],
  );
  for (const shape of shapes) svg.append(...svgShapes(shape));
  return svg;
}

const svgText = (sheet) => new XMLSerializer().serializeToString(svgPicture(sheet)).replace(NOT_IN_XML, "\ufffd");

export const svgFile = (sheet) => new Blob([svgText(sheet)], { type: "image/svg+xml" });

export async function pngFile(sheet) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(sheet))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: sheet.width * PIXELS_PER_UNIT,
    height: sheet.height * PIXELS_PER_UNIT,
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
