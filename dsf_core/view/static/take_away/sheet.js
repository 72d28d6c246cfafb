// A step laid out for paper: { width, height, shapes }, in light colours, with (0, 0) at the top left.
// Its shapes are those of shapes.js. A text with `left` starts at x; any other is centred there.

import { FONT } from "../drawing/geometry.js";
import { sampleShapes } from "../drawing/legend.js";
import { allShapes } from "../drawing/shapes.js";

const ROOM = { width: 900, height: 640 };
const NARROWEST = 560;
const MARGIN = 14;
const NODE_ROOM = 100;
const MANY_NODES = 60;
const LEGIBLE_SCALE = 0.75;
const TYPE = {
  title: { size: 18, bold: true },
  caption: { size: 16 },
  legend: { size: 14 },
  note: { size: 14, italic: true },
};

const ruler = document.createElement("canvas").getContext("2d");

export const cssFont = ({ size, bold, italic }) => `${italic ? "italic " : ""}${bold ? "bold " : ""}${size}px ${FONT}`;

function widthOf(text, type) {
  ruler.font = cssFont(type);
  return ruler.measureText(text).width;
}

function boundsOf(shapes) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const include = (x, y, across, down) => {
    [box.left, box.right] = [Math.min(box.left, x - across), Math.max(box.right, x + across)];
    [box.top, box.bottom] = [Math.min(box.top, y - down), Math.max(box.bottom, y + down)];
  };
  for (const shape of shapes) {
    const rim = (shape.width ?? 0) / 2;
    if (shape.points) shape.points.forEach(([x, y]) => include(x, y, rim, rim));
    else include(shape.x, shape.y, widthOf(shape.text, shape) / 2, shape.size * 0.7);
  }
  return shapes.length ? box : { left: 0, top: 0, right: 1, bottom: 1 };
}

function moved(shapes, dx, dy, scale = 1) {
  return shapes.map((shape) =>
    shape.points
      ? {
          ...shape,
          points: shape.points.map(([x, y]) => [x * scale + dx, y * scale + dy]),
          width: shape.width && shape.width * scale,
          dash: shape.dash?.map((part) => part * scale),
        }
      : { ...shape, x: shape.x * scale + dx, y: shape.y * scale + dy, size: shape.size * scale },
  );
}

function fitted(drawing, frame) {
  const shapes = allShapes(drawing).filter((shape) => shape.points || shape.text);
  const { left, top, right, bottom } = boundsOf([...shapes, ...frame]);
  const scale = Math.min(1, ROOM.width / (right - left), ROOM.height / (bottom - top));
  const [width, height] = [(right - left) * scale, (bottom - top) * scale];
  return { width, height, scale, drawing, shapes: moved(shapes, -left * scale, -top * scale, scale) };
}

/**
 * The graph alone. As on screen, what is marked in a large graph is enlarged to stay legible.
 * `steady` leaves room for the nodes of the other steps too, so that none moves from page to page.
 */
export function graphSheet(illustrator, picture, colours, { size = 1, steady = false } = {}) {
  const { scene } = illustrator;
  const frame = steady && !scene.partial ? scene.nodes.map(({ x, y }) => ({ points: [[x, y]], width: NODE_ROOM })) : [];
  const plain = fitted(illustrator.draw(picture, colours, { size }), frame);
  const emphasis = scene.size?.[0] > MANY_NODES ? LEGIBLE_SCALE / plain.scale : 1;
  return emphasis > 1 ? fitted(illustrator.draw(picture, colours, { size, emphasis }), frame) : plain;
}

/** Lines no wider than `width`. Only a word that is wider than a whole line is broken. */
function wrapped(text, type, width) {
  const pieces = (text.match(/\S+\s*/g) ?? []).flatMap((word) => (widthOf(word, type) > width ? [...word] : [word]));
  const lines = [];
  for (const piece of pieces) {
    if (lines.length && widthOf(lines.at(-1) + piece.trimEnd(), type) <= width) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

/** Stacks parts down a page of a given width. */
class Column {
  shapes = [];
  y = MARGIN;

  constructor(width, colours) {
    Object.assign(this, { width, colours });
  }

  write(text, type, x = 0) {
    for (const line of wrapped(text, type, this.width - x)) {
      const place = { x: MARGIN + x, y: this.y + type.size * 0.65, left: true };
      this.shapes.push({ text: line, ...place, ...type, colour: this.colours.ink });
      this.y += type.size * 1.3;
    }
  }

  draw({ shapes, width, height }) {
    this.shapes = this.shapes.concat(moved(shapes, MARGIN + (this.width - width) / 2, this.y + MARGIN));
    this.y += height + 2 * MARGIN;
  }

  explain(legend) {
    let [x, rowTop] = [0, this.y];
    for (const entry of legend) {
      const needed = 36 + widthOf(entry.label, TYPE.legend);
      if (x && x + needed > this.width) [x, rowTop] = [0, this.y + 4];
      this.shapes.push(...moved(sampleShapes(entry, this.colours), MARGIN + x + 15, rowTop + 9));
      this.y = rowTop;
      this.write(entry.label, TYPE.legend, x + 36);
      x += needed + 20;
    }
    this.y += 4;
  }
}

/** What the player shows now, a pending question included: title, caption, graph, legend and note. */
export function currentSheet(player) {
  const { canvas, deck } = player;
  const colours = deck.look.themes.light;
  const [title, caption, note] = [player.title, player.caption, player.note].map((box) => box.textContent);
  const graph = graphSheet(canvas.illustrator, canvas.picture, colours, { size: canvas.size });
  const column = new Column(Math.max(NARROWEST, graph.width), colours);
  column.write(title, TYPE.title);
  column.write(caption, TYPE.caption);
  column.draw(graph);
  column.explain(graph.drawing.legend);
  column.write(note, TYPE.note);
  const [width, height] = [Math.ceil(column.width + 2 * MARGIN), Math.ceil(column.y + MARGIN)];
  return { width, height, shapes: column.shapes, paper: colours.paper, title, caption, scale: graph.scale };
}
