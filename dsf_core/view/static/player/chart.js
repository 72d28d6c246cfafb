// Draws a frame's plotly figure in the present theme.

import { leastFont } from "../drawing/ruler.js";
import { numberText } from "../numbers.js";
import { themedFigure } from "./figure.js";
import { pointsOf } from "./words.js";

/** The figure's numbers, as a table. */
export function figureTable({ data, layout: { meta } }) {
  const numbers = (values) => values.map((value) => value && numberText(value)).join(" · ");
  const rows = data.flatMap((trace) => {
    if (trace.type === "bar") return meta.labels.map((label, at) => [label, numbers([trace.y[at]])]);
    if (trace.type === "heatmap") return meta.labels.map((label, at) => [label, trace.text[at].join(" · ")]);
    return [[trace.name, numbers(trace.y)]];
  });
  const spans = Object.fromEntries(meta.labels.map((_, at) => [`${at}.0`, meta.spans[at]]));
  return { title: meta.title, columns: ["In the chart", "Values"], rows, spans: { ...spans, title: meta.spans.title } };
}

let warm;

/** Loading plotly.js and drawing with it for the first time take seconds, which are best spent while someone reads. */
async function warmUp(loadPlotly) {
  await loadPlotly();
  const unseen = document.createElement("div");
  await Plotly.newPlot(unseen, [{ type: "bar", y: [1], text: ["1"] }], { width: 200, height: 200 });
  Plotly.purge(unseen);
}

export class Chart {
  /** `light(points)` is told what the bar or row under the pointer stands for. */
  constructor(box, loadPlotly, light) {
    Object.assign(this, { box, loadPlotly, light });
    this.resizing = new ResizeObserver(() => this.schedule());
    this.resizing.observe(box);
  }

  /** Gets ready for the first chart, unless the visitor is saving data. A failure is told when a chart is due. */
  prepare() {
    if (navigator.connection?.saveData) return;
    warm ??= new Promise((resume) => setTimeout(resume, 200)).then(() => warmUp(this.loadPlotly)).catch(() => {});
  }

  show(figure, words, { colours, view } = {}) {
    Object.assign(this, { figure, words });
    this.wanted =
      figure && ((box) => themedFigure(figure, colours, words.scene, { ...box, font: leastFont(view.size) }));
    this.schedule();
  }

  /** The chart follows a moment after the graph, so that holding down an arrow key never waits for it. */
  schedule() {
    clearTimeout(this.timer);
    if (this.wanted) this.timer = setTimeout(() => this.draw(), 30);
  }

  async draw() {
    if (!globalThis.Plotly) this.box.dataset.notice = "Loading the chart…";
    try {
      await this.loadPlotly();
    } catch {
      // The server has gone. The next chart tries again.
      this.box.dataset.notice = "The chart could not be loaded. Its numbers are under Picture as text.";
      return;
    }
    delete this.box.dataset.notice;
    const { clientWidth: width, clientHeight: height } = this.box;
    if (!this.wanted || !width || height < 40) return;
    const { data, layout, config } = this.wanted({ width, height });
    await Plotly.react(this.box, data, layout, config);
    if (this.listening) return;
    this.listening = true;
    for (const type of ["plotly_hover", "plotly_click"])
      this.box.on(type, ({ points: [{ pointIndex }] }) => this.light(this.pointsAt([pointIndex].flat()[0])));
    this.box.on("plotly_unhover", () => this.light());
  }

  pointsAt(place) {
    const { labels = [], spans } = this.figure?.layout.meta ?? {};
    return place in labels ? pointsOf(labels[place], spans[place], this.words.edgeSets) : undefined;
  }

  destroy() {
    this.show(null);
    this.resizing.disconnect();
    globalThis.Plotly?.purge(this.box);
  }
}
