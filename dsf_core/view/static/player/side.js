// Beside the graph: the pseudocode, and below it the chart, table and formal statement of the step.

import { Chart, figureTable, figureTitle } from "./chart.js";
import { element, revealWithin, table } from "../dom.js";
import { pictureTables } from "../drawing/legend.js";

const TABS = { chart: "Chart", table: "Table", statement: "Formally", picture: "Picture as text" };

export class SidePanel {
  constructor(glossary, loadPlotly) {
    this.glossary = glossary;
    this.programTitle = element("h3", {});
    this.lines = element("ol", { tabindex: "0", "aria-label": "Pseudocode" });
    this.program = element("div", { class: "dsf-program" }, this.programTitle, this.lines);
    this.tabs = Object.fromEntries(
      Object.entries(TABS).map(([name, label]) => [
        name,
        element("button", { type: "button", class: "dsf-tab", onclick: () => this.choose(name) }, label),
      ]),
    );
    this.chartTitle = element("p", { class: "dsf-chart-title" });
    const plot = element("div", { class: "dsf-plot", "aria-hidden": "true" });
    this.chart = new Chart(plot, loadPlotly);
    this.chartPane = element("div", { class: "dsf-chart" }, this.chartTitle, plot);
    this.textPane = element("div", {
      class: "dsf-pane",
      tabindex: "0",
      role: "group",
      "aria-label": "Details of this step",
    });
    this.details = element(
      "div",
      { class: "dsf-details" },
      element("div", { class: "dsf-tabs", role: "group", "aria-label": "Details" }, Object.values(this.tabs)),
      this.chartPane,
      this.textPane,
    );
    this.topTable = element("div", { class: "dsf-top-table", tabindex: "0", role: "group", "aria-label": "Table" });
    this.element = element("div", { class: "dsf-side" }, this.program, this.topTable, this.details);
  }

  show(deck, frame, drawing, size) {
    Object.assign(this, { frame, drawing, size, statement: deck.statements[frame.statement] });
    this.showProgram(deck, frame.line);
    // With no pseudocode there is room for the table and the chart at once.
    this.topTable.hidden = Boolean(frame.line) || !frame.table || !frame.chart;
    this.topTable.replaceChildren(...(this.topTable.hidden ? [] : [table(frame.table)]));
    this.showDetails();
  }

  choose(name) {
    this.chosen = name;
    this.showDetails();
  }

  showProgram(deck, line) {
    const [name, current] = line.split(".");
    const program = deck.programs[name];
    this.program.hidden = !program;
    if (!program) return;
    if (name !== this.programName) {
      this.programName = name;
      this.programTitle.textContent = program.title;
      this.lines.replaceChildren(
        ...Object.entries(program.lines).map(([id, text]) => {
          const item = element("li", { "data-line": id }, this.glossary.explain(text.trimStart()));
          item.style.setProperty("--indent", text.length - text.trimStart().length);
          return item;
        }),
      );
    }
    for (const item of this.lines.children) {
      item.setAttribute("aria-current", item.dataset.line === current ? "step" : "false");
    }
    requestAnimationFrame(() => revealWithin(this.lines, this.lines.querySelector("[aria-current=step]")));
  }

  showDetails() {
    const { frame, statement } = this;
    const available = { chart: frame.chart, table: this.topTable.hidden && frame.table, statement, picture: true };
    const active = [this.chosen, ...Object.keys(TABS)].find((name) => available[name]);
    for (const [name, tab] of Object.entries(this.tabs)) {
      tab.disabled = !available[name];
      tab.setAttribute("aria-pressed", name === active);
    }
    this.chartPane.hidden = active !== "chart";
    this.textPane.hidden = active === "chart";
    this.chart.show(active === "chart" ? frame.chart : null, this.drawing.colours, this.size);
    if (active === "chart") {
      this.chartTitle.replaceChildren(...this.glossary.explain(figureTitle(frame.chart)));
      return;
    }
    this.textPane.replaceChildren(...this.text(active));
    this.glossary.explainWithin(this.textPane, "caption, thead th, td");
    this.textPane.scrollTop = 0;
    revealWithin(this.textPane, this.textPane.querySelector("[aria-current=true]"));
  }

  text(tab) {
    if (tab === "table") return [table(this.frame.table)];
    if (tab === "picture") {
      return [...pictureTables(this.drawing), ...(this.frame.chart ? [table(figureTable(this.frame.chart))] : [])];
    }
    const { title, text } = this.statement;
    return [element("h3", {}, title), element("p", {}, this.glossary.explain(text, { focusable: true }))];
  }
}
