// A sheet as a LaTeX document whose tikzpicture stands alone: it defines all that it uses.

import { UNITS_PER_EM, textOutlines } from "./outlines.js";
import { texText } from "./tex_text.js";

const WIDEST_POINTS = 420;
const LARGEST_UNIT = 0.6;
const TYPE_POINTS = 10;

const short = (value) => +value.toFixed(2);
const pathOf = (points) => points.map(([x, y]) => `(${short(x)},${short(y)})`).join(" -- ");
const optionList = (options) => `[${options.filter(Boolean).join(", ")}]`;

class TikzPicture {
  colours = new Set();
  outlines = new Map();

  /** `unit` is the length in points of one unit of the sheet. */
  constructor(unit) {
    this.unit = unit;
  }

  colour(hex) {
    const code = hex.slice(1).toUpperCase();
    this.colours.add(code);
    return `dsf${code}`;
  }

  length(units) {
    return `${Math.max(0.01, short(units * this.unit))}pt`;
  }

  path({ points, closed, fill, stroke, width, dash }) {
    const pattern = dash?.map((part, at) => `${at % 2 ? "off" : "on"} ${this.length(part)}`).join(" ");
    const options = [
      fill && `fill=${this.colour(fill)}`,
      stroke && `draw=${this.colour(stroke)}, line width=${this.length(width)}`,
      stroke && pattern && `dash pattern=${pattern}`,
    ];
    return `\\path${optionList(options)} ${pathOf(points)}${closed ? " -- cycle" : ""};`;
  }

  /** In batches, as TeX's memory holds only so long a path. */
  segments({ segments, stroke, width }) {
    const options = optionList([`draw=${this.colour(stroke)}`, `line width=${this.length(width)}`, "line cap=round"]);
    const lines = segments.map((ends) => pathOf([ends.slice(0, 2), ends.slice(2)]));
    const batches = Array.from({ length: Math.ceil(lines.length / 20) }, (_, at) => lines.slice(20 * at, 20 * at + 20));
    return batches.map((batch) => `\\path${options} ${batch.join(" ")};`).join("\n");
  }

  text(shape) {
    const { text, x, y, size, colour, bold, italic, halo, left } = shape;
    const options = [
      left ? "anchor=base west" : "anchor=base",
      `text=${this.colour(colour)}`,
      `scale=${Math.max(0.01, short((size * this.unit) / TYPE_POINTS))}`,
      halo && `fill=${this.colour(halo)}, inner sep=1pt, rounded corners=1pt`,
    ];
    const face = `${bold ? "\\bfseries " : ""}${italic ? "\\slshape " : ""}`;
    const words = texText(text, (piece) => this.outline(piece, shape));
    return `\\node${optionList(options)} at ${pathOf([[x, y + size * 0.35]])} {${face}${words}};`;
  }

  /** The name of a macro that draws `text`. TeX's names hold no digits, so it is numbered in letters. */
  outline(text, { bold, italic }) {
    const key = JSON.stringify([text, Boolean(bold), Boolean(italic)]);
    if (!this.outlines.has(key)) {
      const name = `\\dsfText${String(this.outlines.size).replace(/\d/g, (digit) => "ABCDEFGHIJ"[digit])}`;
      const { width, loops } = textOutlines(text, { bold, italic });
      const unit = `${TYPE_POINTS / UNITS_PER_EM}pt`;
      const definition = [
        `\\def${name}{\\tikz[x=${unit}, y=${unit}, baseline=0pt, sharp corners]{\\path (0,0) (${width},0); \\fill[.]`,
        ...loops.map((loop) => `  ${pathOf(loop)} -- cycle`),
        ";}}",
      ].join("\n");
      this.outlines.set(key, { name, definition });
    }
    return `${this.outlines.get(key).name}{}`;
  }

  lines({ width, height, shapes }) {
    const body = shapes.map((shape) =>
      shape.points ? this.path(shape) : shape.segments ? this.segments(shape) : this.text(shape),
    );
    return [
      `\\begin{tikzpicture}[x=${this.unit}pt, y=-${this.unit}pt, line join=round, inner sep=0pt, outer sep=0pt,`,
      `  font=\\normalfont\\sffamily\\fontsize{${TYPE_POINTS}}{12}\\selectfont]`,
      ...[...this.colours].map((code) => `\\definecolor{dsf${code}}{HTML}{${code}}`),
      ...(this.outlines.size ? ["% Text that pdflatex has no font for, drawn as outlines."] : []),
      ...[...this.outlines.values()].map(({ definition }) => definition),
      `\\useasboundingbox (0,0) rectangle (${width},${height});`,
      ...body,
      "\\end{tikzpicture}%",
    ];
  }
}

export function tikzFile(sheet) {
  const unit = +Math.min(LARGEST_UNIT, WIDEST_POINTS / sheet.width).toFixed(3);
  const lines = [
    "% Compile with pdflatex, or copy the tikzpicture into any document that has \\usepackage{tikz}.",
    "\\documentclass{article}",
    "\\usepackage{tikz}",
    "\\begin{document}",
    "% The page is cut to the picture.",
    `\\pdfpagewidth=${short(sheet.width * unit)}pt \\pdfpageheight=${short(sheet.height * unit)}pt`,
    "\\hoffset=-1in \\voffset=-1in",
    "\\shipout\\hbox{%",
    ...new TikzPicture(unit).lines(sheet),
    "}",
    "\\end{document}",
    "",
  ];
  return new Blob([lines.join("\n")], { type: "application/x-tex" });
}
