// Draws a frame's plotly figure in the present theme.

import { FONT } from "../drawing/ruler.js";
import { pointsOf } from "./words.js";
import { mix } from "../theme.js";

/** Replaces palette names such as "green" or "orange/0.5" wherever a figure gives a colour. */
function coloured(value, colours, isColour = false) {
  if (Array.isArray(value)) return value.map((item) => coloured(item, colours, isColour));
  if (value && typeof value === "object") {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, coloured(item, colours, /color/.test(key))]),
    );
  }
  if (!isColour || typeof value !== "string") return value;
  const [name, share = 1] = value.split("/");
  return name in colours ? mix(colours[name], colours.paper, Number(share)) : value;
}

const TICK = { letters: 9, longest: 30, mostWrapped: 6 };

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** Names are bold, and shortened as on the map. */
function ticksOf({ labels, spans }, scene, wraps) {
  return labels.map((label, at) => {
    const letters = [...label];
    const between = (start, end) => {
      const text = escaped(letters.slice(start, end).join(""));
      return wraps ? text.replace(/(,|→|\.) /g, "$1<br>") : text;
    };
    let [tick, done] = ["", 0];
    for (const [start, end] of (spans[at] ?? []).filter(([, , kind]) => ["name", "new"].includes(kind))) {
      if (tick.length > 3 * TICK.longest) return `${tick}…`;
      tick += `${between(done, start)}<b>${escaped(scene.shortName(letters.slice(start, end).join(""), TICK.letters))}</b>`;
      done = end;
    }
    return tick + between(done);
  });
}

/** The figure has no title of its own: the page shows that as text, where it can wrap. */
export function themedFigure(figure, colours, scene, fontSize) {
  const { data, layout } = coloured({ data: figure.data, layout: { ...figure.layout, meta: undefined } }, colours);
  const { meta } = figure.layout;
  const isBars = data[0].type === "bar";
  const ticktext = ticksOf(meta, scene, isBars && meta.labels.length <= TICK.mostWrapped);
  if (ticktext.length) layout[isBars ? "xaxis" : "yaxis"].ticktext = ticktext;
  data[0].textfont = { size: fontSize };
  if (layout.margin) layout.margin.r *= fontSize / 12;
  const lines = mix(colours.grey, colours.paper, 0.22);
  const axis = (given) => ({
    automargin: true,
    fixedrange: true,
    gridcolor: lines,
    zerolinecolor: colours.grey,
    ...given,
  });
  return {
    data,
    layout: {
      ...layout,
      font: { family: FONT, size: fontSize, color: colours.ink },
      paper_bgcolor: colours.paper,
      plot_bgcolor: colours.paper,
      margin: { l: 10, r: 10, t: 8, b: 10, ...layout.margin },
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
      xaxis: axis({ showgrid: false, zeroline: false, ...layout.xaxis }),
      yaxis: axis(layout.yaxis),
    },
    config: { displayModeBar: false, typesetMath: false },
  };
}

/** The figure's numbers, as a table. */
export function figureTable({ data, layout: { meta } }) {
  const numbers = (values) => values.map((value) => value && +value.toPrecision(4)).join(" · ");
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

  /** Gets ready for the first chart, once the picture is on screen. A failure is told when a chart is due. */
  prepare() {
    warm ??= new Promise((resume) => setTimeout(resume, 200)).then(() => warmUp(this.loadPlotly)).catch(() => {});
  }

  show(figure, words, { colours, view } = {}) {
    Object.assign(this, { figure, words });
    this.wanted = figure && (() => themedFigure(figure, colours, words.scene, view.size > 1 ? 16 : 12));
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
    const { data, layout, config } = this.wanted();
    await Plotly.react(this.box, data, { ...layout, width, height }, config);
    if (this.listening) return;
    this.listening = true;
    this.box.on("plotly_hover", ({ points: [{ pointIndex }] }) => this.light(this.pointsAt([pointIndex].flat()[0])));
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
