// The player's canvas, with the gestures of drawing. vis-network only pans and zooms here.

import { GraphCanvas } from "../drawing/canvas.js";
import { paint } from "../drawing/paint.js";
import { curve, distance } from "../drawing/geometry.js";
import { edgeShapes } from "../drawing/shapes.js";

const SLOP = { mouse: 5, pen: 8, touch: 11 };
// Nearly hitting a node counts, so that a slip does not put one node on top of another.
const NEAR = { mouse: 7, pen: 9, touch: 14 };

export class Board extends GraphCanvas {
  /** `hands` has `press()`, `click(item, point)`, `connect(from, to)`, `move(node, point)` and `moves(event)`. */
  constructor(container, roles, hands) {
    super(container, roles, { editable: true, drawnOn: true });
    this.hands = hands;
    this.network.setOptions({ interaction: { dragNodes: false, selectable: false } });
    this.network.on("afterDrawing", (context) => this.paintBand(context));
    container.addEventListener("pointerdown", (event) => this.press(event), true);
    // A tap ends with a late "mousedown", which would take the focus from the field that the tap opened.
    container.addEventListener("mousedown", (event) => event.preventDefault());
    this.listening = new AbortController();
    const options = { capture: true, signal: this.listening.signal };
    addEventListener("pointermove", (event) => this.follow(event), options);
    addEventListener("pointerup", (event) => this.release(event), options);
    addEventListener("pointercancel", () => this.abandon(), options);
  }

  nodeNear(event) {
    const point = this.pointOf(event);
    const gap = (node) =>
      Math.max(Math.abs(node.x - point.x) - node.width / 2, Math.abs(node.y - point.y) - node.height / 2);
    const reach = (NEAR[event.pointerType] ?? NEAR.mouse) / this.network.getScale();
    return [...this.drawing.nodes.values()].filter((node) => gap(node) <= reach).sort((a, b) => gap(a) - gap(b))[0];
  }

  press(event) {
    if (!event.isPrimary) return this.abandon();
    if (event.button || !this.drawing || !this.hands.press()) return;
    const node = this.nodeNear(event);
    // Unseen by vis-network, a drag from a node does not pan.
    if (node) event.stopPropagation();
    this.gesture = { start: event, grip: this.pointOf(event), node, moving: this.hands.moves(event) };
  }

  follow(event) {
    const { gesture } = this;
    if (!gesture) {
      if (this.drawing && this.container.contains(event.target)) {
        this.container.dataset.over = this.nodeNear(event) ? "node" : "";
      }
      return;
    }
    if (event.pointerId !== gesture.start.pointerId) return;
    gesture.dragged ||= distance(event, gesture.start) > (SLOP[event.pointerType] ?? SLOP.mouse);
    if (!gesture.dragged || !gesture.node) return;
    if (gesture.moving) {
      Object.assign(this.scene.nodes[gesture.node.id], this.placeFor(gesture, event));
      this.restyle({});
    } else {
      gesture.end = this.nodeNear(event) ?? this.pointOf(event);
      this.network.redraw();
    }
  }

  placeFor({ node, grip }, event) {
    const { x, y } = this.pointOf(event);
    return this.pointInLayout({ x: node.x + x - grip.x, y: node.y + y - grip.y });
  }

  release(event) {
    const { gesture } = this;
    if (event.pointerId !== gesture?.start.pointerId) return;
    this.gesture = undefined;
    const { node, dragged, moving, grip } = gesture;
    if (!node) {
      if (dragged) return;
      const { edge } = this.itemAt(grip);
      this.hands.click(edge && { kind: "edges", index: edge.id }, this.pointInLayout(grip));
    } else if (dragged && moving) {
      this.hands.move(node.id, this.placeFor(gesture, event));
    } else {
      const end = dragged ? this.nodeNear(event) : node;
      this.network.redraw();
      if (end?.id === node.id) this.hands.click({ kind: "nodes", index: node.id });
      else this.hands.connect(node.id, end?.id);
    }
  }

  abandon() {
    const node = this.gesture?.node;
    this.gesture = undefined;
    if (!node) return;
    Object.assign(this.scene.nodes[node.id], this.pointInLayout(node));
    this.restyle({});
  }

  setScene(scene, options) {
    // A gesture knows nodes by their ids, which belong to the former scene.
    this.gesture = undefined;
    super.setScene(scene, options);
  }

  /** The edge on its way, from its first node to the pointer. */
  paintBand(context) {
    const { node: from, end } = this.gesture ?? {};
    if (!end || end.id === from.id) return;
    const to = end.shape ? end : { ...end, shape: "round", width: 1, height: 1, lineWidth: 0 };
    const start = Math.min(1, from.height / 2 / distance(from, to));
    const rim = { x: from.x + start * (to.x - from.x), y: from.y + start * (to.y - from.y) };
    const look = { colour: this.colours.ink, width: 2.5, dash: end.shape ? [] : [6, 5], arrow: true, bend: 0 };
    paint(context, edgeShapes({ from: rim, to, at: curve(rim, to, 0), ...look }));
  }

  /** Where an item's name or cost is written, in pixels from the corner of the canvas. */
  spotOf({ kind, index }) {
    const edge = kind === "edges" && this.drawing.edges.find(({ id }) => id === index);
    return this.network.canvasToDOM(
      edge ? (edge.labelAt ?? curve(edge.from, edge.to, edge.bend)(0.5)) : this.drawing.nodes.get(index),
    );
  }

  destroy() {
    this.listening.abort();
    super.destroy();
  }
}
