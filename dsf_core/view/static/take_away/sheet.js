// A step laid out for paper: { width, height, shapes }, in light colours, with (0, 0) at the top left.
// Its shapes are those of shapes.js. A text with `left` starts at x; any other is centred there.

import { element } from "../dom.js";
import { extentOf, viewBounds } from "../drawing/framing.js";
import { clipSegment } from "../drawing/geometry.js";
import { legendItems, sampleShapes } from "../drawing/legend.js";
import { FONT, PROJECTOR_SIZE, textWidth } from "../drawing/ruler.js";
import { allShapes } from "../drawing/shapes.js";
import { holds } from "../drawing/space.js";
import { balanceSheet } from "./balance_sheet.js";
import { moved, traced } from "./tracing.js";

const ROOM = { width: 900, height: 520 };
const NARROWEST = 560;
const MARGIN = 14;

/** What a view leaves out must be cut off, as nothing hides it on paper. */
function clipped(shape, bounds) {
  const { points, segments, closed } = shape;
  const within = (lines) => lines.map(([from, to]) => clipSegment(from, to, bounds)).filter(Boolean);
  if (segments) {
    const parts = within(segments.map((ends) => [ends.slice(0, 2), ends.slice(2)]));
    return [{ ...shape, segments: parts.map((part) => part.flat()) }];
  }
  const inside = (points ?? [[shape.x, shape.y]]).map(([x, y]) => holds(bounds, { x, y }));
  if (inside.every(Boolean) || (closed && inside.some(Boolean))) return [shape];
  if (!points || closed) return [];
  return within(points.slice(1).map((end, at) => [points[at], end])).map((part) => ({ ...shape, points: part }));
}

function cornersOf({ points, segments, text, x, y, size }) {
  if (text === undefined) return (points ?? segments.flatMap((s) => [s, s.slice(2)])).map(([x, y]) => ({ x, y }));
  return [-1, 1].map((side) => ({ x: x + (side * textWidth(text, size)) / 2, y: y + side * size * 0.7 }));
}

/** The graph alone, in a `room` of its own, or if `cropped`, in as much of that as it takes. */
export function graphSheet(illustrator, picture, colours, room, { cropped = false } = {}) {
  const drawing = illustrator.draw(picture, colours, illustrator.viewFor(picture, room));
  const shapes = allShapes(drawing).flatMap((shape) => clipped(shape, viewBounds(drawing.view)));
  const { left, top, right, bottom } = cropped ? extentOf(shapes.flatMap(cornersOf)) : viewBounds(drawing.view);
  return { width: right - left, height: bottom - top, drawing, shapes: moved(shapes, -left, -top) };
}

/** What the player shows now, a pending question included: title, caption, graph, legend and note. */
export function currentSheet(player) {
  const { canvas, deck, stage, view } = player;
  // The sheet has one size, whatever the window's.
  const size = Math.min(canvas.size, PROJECTOR_SIZE);
  const colours = deck.look.themes.light;
  const { balance } = view.asking ? {} : player.views.shownBy(view);
  const graph = balance
    ? balanceSheet(balance, view.dials, colours, ROOM.width)
    : graphSheet(canvas.sight.illustrator, canvas.picture, colours, { ...ROOM, size }, { cropped: true });
  // As plain text nodes, which are all that can be traced.
  const copy = (box) => {
    const words = box.cloneNode(true);
    for (const term of words.querySelectorAll(".dsf-term")) term.replaceWith(term.textContent);
    for (const name of words.querySelectorAll("[data-short]")) {
      name.textContent = name.dataset.short;
      delete name.dataset.short;
    }
    words.normalize();
    return words;
  };
  const slot = element("div", {});
  const legend = element("ul", { class: "dsf-legend" }, legendItems(graph.drawing));
  const parts = [copy(stage.title), copy(stage.caption), slot, legend, copy(stage.note)];
  const page = document.body.appendChild(element("div", { class: "dsf dsf-single" }, parts));
  Object.assign(page.style, {
    width: `${Math.max(NARROWEST, graph.width) + 2 * MARGIN}px`,
    padding: `${MARGIN}px`,
    fontFamily: FONT,
  });
  Object.assign(slot.style, { width: `${graph.width}px`, height: `${graph.height}px`, margin: `${MARGIN}px auto` });
  try {
    const [frame, place] = [page, slot].map((box) => box.getBoundingClientRect());
    const samples = [...legend.querySelectorAll("svg")].flatMap((sample, at) => {
      const { x, y, width, height } = sample.getBoundingClientRect();
      return moved(sampleShapes(graph.drawing.legend[at], colours), x + width / 2, y + height / 2);
    });
    const shapes = [...traced(page, colours), ...moved(graph.shapes, place.x, place.y), ...samples];
    const [width, height] = [frame.width, frame.height].map(Math.ceil);
    return { width, height, shapes: moved(shapes, -frame.x, -frame.y), paper: colours.paper, ...stage.said };
  } finally {
    page.remove();
  }
}
