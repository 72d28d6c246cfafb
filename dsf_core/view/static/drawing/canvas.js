// The graph on screen: a vis-network that lives on while pictures, and even scenes, come and go.

import { Illustrator, WHOLE_GRAPH } from "./illustrator.js";
import { FONT, distance } from "./geometry.js";
import { glowShapes, labelShapes, nodeShapes } from "./shapes.js";
import { prefersStillness } from "../theme.js";
import { syncNetwork } from "./vis_sync.js";

const MARGIN = { x: 76, y: 46 };
const LARGEST_FIT = 1.3;
const LEGIBLE_SCALE = 0.75;
const MANY_NODES = 60;
const PHONE_WIDTH = 520;
const CLICK_RADIUS = 14;

export function paint(context, shapes) {
  context.save();
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineCap: "butt" });
  for (const shape of shapes) {
    context.setLineDash(shape.dash ?? []);
    if (shape.points) {
      context.beginPath();
      shape.points.forEach(([x, y]) => context.lineTo(x, y));
      if (shape.closed) context.closePath();
      if (shape.fill) Object.assign(context, { fillStyle: shape.fill }).fill();
      if (shape.stroke) Object.assign(context, { strokeStyle: shape.stroke, lineWidth: shape.width }).stroke();
    } else {
      context.font = `${shape.italic ? "italic " : ""}${shape.bold ? "bold " : ""}${shape.size}px ${FONT}`;
      Object.assign(context, { strokeStyle: shape.halo, lineWidth: shape.size * 0.5, fillStyle: shape.colour });
      if (shape.halo) context.strokeText(shape.text, shape.x, shape.y + 1);
      context.fillText(shape.text, shape.x, shape.y + 1);
    }
  }
  context.restore();
}

export class GraphCanvas {
  picture = WHOLE_GRAPH;
  size = 1;
  /** Called with each new drawing. */
  onDraw = () => {};

  constructor(container, roles, colours) {
    Object.assign(this, { container, roles, colours, nodes: new vis.DataSet(), edges: new vis.DataSet() });
    this.network = new vis.Network(
      container,
      { nodes: this.nodes, edges: this.edges },
      {
        physics: false,
        autoResize: false,
        layout: { improvedLayout: false, randomSeed: 0 },
        interaction: { selectConnectedEdges: false, keyboard: false, zoomSpeed: 0.6 },
        nodes: { shape: "custom", chosen: false, ctxRenderer: ({ ctx, id }) => this.nodeRenderer(ctx, id) },
        edges: { chosen: false, arrowStrikethrough: false },
      },
    );
    container.querySelector(".vis-network").removeAttribute("tabindex");
    this.network.on("beforeDrawing", (context) => this.drawing && paint(context, glowShapes(this.drawing)));
    this.network.on("afterDrawing", (context) => this.drawing && this.paintOnTop(context));
    this.network.on("zoom", () => {
      this.viewerChoseView = true;
      clearTimeout(this.afterZoom);
      if (this.hasManyNodes) this.afterZoom = setTimeout(() => this.restyle({}), 150);
    });
    this.network.on("dragging", ({ nodes }) => this.followDrag(nodes));
    this.network.on("dragEnd", ({ nodes }) => this.followDrag(nodes));
    this.resizing = new ResizeObserver(() => this.resize());
    this.resizing.observe(container);
  }

  /** A new scene of the same graph, or any with `keepView`, keeps the zoom. `show` must follow. */
  setScene(scene, { keepView = false } = {}) {
    const sameGraph = scene.key !== undefined && scene.key === this.scene?.key;
    if (!sameGraph) this.moved = new Map();
    if (!sameGraph && !keepView) this.viewerChoseView = false;
    this.scene = { ...scene, nodes: scene.nodes.map((node) => ({ ...node, ...this.moved.get(node.label) })) };
    this.illustrator = new Illustrator(this.scene, this.roles);
    this.drawing = undefined;
    this.needsFit = !keepView;
    this.edges.clear();
    this.nodes.clear();
  }

  get hasManyNodes() {
    return this.scene.size?.[0] > MANY_NODES;
  }

  /** Where the whole graph cannot be read, the view goes to what each picture is about. */
  get followsPicture() {
    return this.scene.partial || (this.picture.fade && this.container.clientWidth < PHONE_WIDTH);
  }

  /** How much to enlarge what is marked, for it to be legible at the present zoom. */
  get emphasis() {
    const scale = this.viewerChoseView ? this.network.getScale() : this.fittedScale;
    return this.hasManyNodes ? Math.max(1, LEGIBLE_SCALE / scale) : 1;
  }

  show(picture = this.picture) {
    const followed = this.followsPicture;
    this.picture = picture;
    if (this.needsFit || ((followed || this.followsPicture) && !this.viewerChoseView)) this.frame();
    this.drawing = this.illustrator.draw(picture, this.colours, { size: this.size, emphasis: this.emphasis });
    syncNetwork(this, this.drawing);
    this.network.redraw();
    this.onDraw(this.drawing);
  }

  restyle(changes) {
    Object.assign(this, changes);
    this.illustrator?.forgetGeometry();
    if (this.drawing) this.show();
  }

  /** Brings the whole graph into view again, after the viewer has zoomed or panned. */
  fit() {
    this.viewerChoseView = false;
    this.frame(!prefersStillness() && !this.followsPicture);
    this.show();
  }

  /** The id of the node, or else of the nearest edge, at a vis-network pointer. Thin edges are easy to hit. */
  itemAt({ canvas: point }) {
    const { nodes, edges } = this.drawing;
    const node = [...nodes.values()].findLast(
      (other) => Math.abs(other.x - point.x) <= other.width / 2 && Math.abs(other.y - point.y) <= other.height / 2,
    );
    if (node) return { node: node.id };
    let nearest = { gap: CLICK_RADIUS / this.network.getScale() };
    for (const edge of edges.filter(({ kind }) => kind !== "link")) {
      const samples = Math.min(400, Math.ceil(distance(edge.from, edge.to) / 3));
      for (let step = 0; step <= samples; step++) {
        const gap = distance(edge.at(step / samples), point);
        if (gap < nearest.gap) nearest = { gap, id: edge.id };
      }
    }
    return { edge: nearest.id };
  }

  /** Where a point of the graph, such as a node of the drawing, is in the page's own pixels. */
  pointOnPage(point) {
    const box = this.container.getBoundingClientRect();
    const { x, y } = this.network.canvasToDOM(point);
    return { x: box.left + x, y: box.top + y };
  }

  destroy() {
    clearTimeout(this.afterZoom);
    this.resizing.disconnect();
    this.network.destroy();
  }

  /** vis-network draws arrowheads last, and those of tiny edges would cover an enlarged node. */
  paintOnTop(context) {
    const enlarged = [...this.drawing.nodes.values()].filter((node) => node.enlarged);
    paint(context, [...enlarged.flatMap(nodeShapes), ...labelShapes(this.drawing)]);
  }

  nodeRenderer(context, id) {
    const node = this.drawing?.nodes.get(id);
    return {
      drawNode: () => node && paint(context, nodeShapes(node)),
      nodeDimensions: { width: node?.width ?? 1, height: node?.height ?? 1 },
    };
  }

  /** The nodes to keep in view: all of them, or just those in the picture. */
  framedPoints() {
    const { nodes, bounds } = this.scene;
    if (this.followsPicture) {
      const shown = [...this.illustrator.nodesOf(this.picture)].map((id) => nodes[id]);
      if (shown.length) return shown;
    }
    return bounds ? [...nodes, { x: bounds[0], y: bounds[1] }, { x: bounds[2], y: bounds[3] }] : nodes;
  }

  frame(animate = false) {
    const points = this.framedPoints();
    const span = (axis) =>
      points.reduce(
        ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
        [points[0]?.[axis] ?? 0, points[0]?.[axis] ?? 0],
      );
    const [[left, right], [top, bottom]] = [span("x"), span("y")];
    const { clientWidth, clientHeight } = this.container;
    const longest = this.scene.nodes.reduce((most, node) => Math.max(most, Math.min(40, node.label.length)), 0);
    const side = Math.max(MARGIN.x, longest * 4.6 + 20) * this.size;
    // Enlarged nodes, and the copies beside them, reach past the plain ones.
    const inset = this.hasManyNodes ? Math.min(150, clientHeight / 3) : 0;
    this.fittedScale = Math.max(
      1e-4,
      Math.min(
        LARGEST_FIT,
        (clientWidth - inset) / (right - left + 2 * side),
        (clientHeight - inset) / (bottom - top + 2 * MARGIN.y),
      ),
    );
    this.needsFit = false;
    if (this.viewerChoseView) return;
    const position = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.network.moveTo({ position, scale: this.fittedScale, animation: animate && { duration: 250 } });
  }

  resize() {
    if (!this.container.clientWidth) return;
    const view = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    // Whole pixels: a canvas stretched by a fraction is blurred.
    this.network.setSize(`${this.container.clientWidth}px`, `${this.container.clientHeight}px`);
    this.network.moveTo(view);
    if (!this.drawing) return;
    this.needsFit = true;
    this.show();
  }

  followDrag(ids) {
    if (!ids.length) {
      this.viewerChoseView = true;
      return;
    }
    for (const [id, point] of Object.entries(this.network.getPositions(ids))) {
      const node = this.scene.nodes.find((other) => String(other.id) === id);
      const drawn = this.drawing.nodes.get(node.id);
      const stretch = node.anchor === undefined ? 1 : this.emphasis;
      Object.assign(node, { x: node.x + (point.x - drawn.x) / stretch, y: node.y + (point.y - drawn.y) / stretch });
      this.moved.set(node.label, { x: node.x, y: node.y });
    }
    this.restyle({});
  }
}
