// Draws a frame's plotly figure in the present theme.

import { FONT } from "../drawing/geometry.js";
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

/** The figure's title is left out: the page shows it as text, where it can wrap. */
export function themedFigure(figure, colours, size = 1) {
  const { data, layout } = coloured(figure, colours);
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
      title: undefined,
      font: { family: FONT, size: 12 * size, color: colours.ink },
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

export const figureTitle = (figure) =>
  figure.layout.title.text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

/** The figure's numbers, as a table. */
export function figureTable(figure) {
  const text = (html) => figureTitle({ layout: { title: { text: html } } });
  const rows = figure.data.flatMap((trace) => {
    if (trace.type === "bar") return trace.hovertext.map((entry) => text(entry).split(/: (?!.*: )/));
    if (trace.type === "heatmap")
      return trace.text.map((row, at) => [text(figure.layout.yaxis.ticktext[at]), row.join(" · ")]);
    return [[text(trace.name), trace.y.map((value) => value && +value.toPrecision(4)).join(" · ")]];
  });
  return { title: `Chart: ${figureTitle(figure)}`, columns: ["Item", "Values"], rows };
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
  constructor(box, loadPlotly) {
    Object.assign(this, { box, loadPlotly });
    this.resizing = new ResizeObserver(() => this.schedule());
    this.resizing.observe(box);
  }

  /** Gets ready for the first chart, once the picture is on screen. A failure is told when a chart is due. */
  prepare() {
    warm ??= new Promise((resume) => setTimeout(resume, 200)).then(() => warmUp(this.loadPlotly)).catch(() => {});
  }

  show(figure, colours, size) {
    this.wanted = figure && themedFigure(figure, colours, size);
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
    const { data, layout, config } = structuredClone(this.wanted);
    await Plotly.react(this.box, data, { ...layout, width, height }, config);
  }

  destroy() {
    this.show(null);
    this.resizing.disconnect();
    globalThis.Plotly?.purge(this.box);
  }
}
