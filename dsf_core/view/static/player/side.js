// Beside the graph: the pseudocode, and below it the chart, table and formal statement of the step.

import { element, revealWithin } from "../dom.js";
import { Chart, figureTable } from "./chart.js";
import { isProjector } from "../modes.js";
import { pictureTables } from "./picture_tables.js";
import { showWholeLines, showWholeRows } from "./whole_lines.js";
import { mathElement } from "./words.js";

const STIRRED_MILLISECONDS = 2500;
const TABS = { chart: "Chart", table: "Table", program: "Code", statement: "Formally", picture: "Picture as text" };

/** The lines of a program, as the items of a list. */
export function programLines(program, words) {
  return Object.entries(program.lines).map(([id, text]) => {
    const item = element("li", { "data-line": id }, words.render(text, program.spans[id]));
    item.style.setProperty("--indent", program.indents[id]);
    return item;
  });
}

export class SidePanel {
  /**
   * `rows.peek` and `rows.open` hear the place of the folded frame whose row is pointed at, or chosen.
   * `onTab` hears a wish for another tab.
   */
  constructor(loadPlotly, light, { onTab, ...rows }) {
    Object.assign(this, { rows, onTab });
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
    this.chart = new Chart(plot, loadPlotly, light);
    this.chartPane = element("div", { class: "dsf-chart" }, this.chartTitle, plot);
    this.textPane = element("div", {
      class: "dsf-pane",
      tabindex: "0",
      role: "group",
      "aria-label": "Details of this step",
    });
    this.rowCount = element("p", { class: "dsf-aside", hidden: true });
    this.details = element(
      "div",
      { class: "dsf-details" },
      element("div", { class: "dsf-tabs", role: "group", "aria-label": "Details" }, Object.values(this.tabs)),
      this.chartPane,
      this.textPane,
      this.rowCount,
    );
    this.topTable = element("div", { class: "dsf-top-table", tabindex: "0", role: "group", "aria-label": "Table" });
    this.element = element("div", { class: "dsf-side" }, this.program, this.topTable, this.details);
    new ResizeObserver(() => this.fitLines()).observe(this.element);
    this.element.addEventListener("pointermove", () => this.stir());
  }

  /** While the view is `asking`, the details would give the answer away. */
  show(deck, frame, drawing, words, { asking: asked, tab }) {
    Object.assign(this, { frame, drawing, words, chosen: tab, statement: deck.statements[frame.statement] });
    this.showProgram(deck, frame.line);
    // With no pseudocode there is room for the table and the chart at once.
    this.details.hidden = asked;
    this.topTable.hidden = asked || isProjector() || Boolean(frame.line) || !frame.table || !frame.chart;
    this.topTable.replaceChildren(...(this.topTable.hidden ? [] : [this.table()]));
    this.showDetails();
    this.program.hidden ||= asked;
  }

  choose(name) {
    this.onTab(name === "picture" && name === this.chosen ? "" : name);
  }

  isEmptyFor({ chart, table, line, statement }, tab = this.chosen) {
    return !(chart || table || line || statement || tab === "picture");
  }

  showProgram(deck, line) {
    const [name, current] = line.split(".");
    const program = deck.programs[name];
    if (!program) return;
    if (name !== this.programName) {
      this.programName = name;
      this.programTitle.textContent = program.title;
      this.lines.replaceChildren(...programLines(program, this.words));
    }
    for (const item of this.lines.children) {
      item.setAttribute("aria-current", item.dataset.line === current ? "step" : "false");
    }
  }

  /** Under Projector the tabs show only for a moment, as a presenter with a clicker leaves the pointer where it is. */
  stir() {
    this.element.classList.add("dsf-stirred");
    clearTimeout(this.calming);
    this.calming = setTimeout(() => this.element.classList.remove("dsf-stirred"), STIRRED_MILLISECONDS);
  }

  fitLines() {
    cancelAnimationFrame(this.fitting);
    this.fitting = requestAnimationFrame(() => {
      showWholeLines(this.lines, this.lines.querySelector("[aria-current=step]"));
      this.fitTable();
    });
  }

  /** From the back row, half a row reads as a fault, and not as a sign that the table scrolls. */
  fitTable() {
    this.rowCount.hidden = true;
    this.textPane.style.maxHeight = "";
    const rows = [...this.textPane.querySelectorAll("tbody tr")];
    if (!isProjector() || !rows.length || this.textPane.scrollHeight <= this.textPane.clientHeight + 1) return;
    Object.assign(this.rowCount, { hidden: false, textContent: "Scroll for more." });
    this.rowCount.textContent = `${showWholeRows(this.textPane, rows)} of ${rows.length} rows. Scroll for more.`;
  }

  showDetails() {
    const { frame, statement } = this;
    // On a projector the side shows one thing at a time, and the pseudocode is one of those.
    const program = isProjector() && frame.line;
    const available = {
      chart: frame.chart,
      table: this.topTable.hidden && frame.table,
      program,
      statement,
      picture: !this.isEmptyFor(frame),
    };
    this.tabs.program.hidden = !isProjector();
    const active = [this.chosen, ...Object.keys(TABS)].find((name) => available[name]);
    for (const [name, tab] of Object.entries(this.tabs)) {
      tab.disabled = !available[name] && name !== "picture";
      tab.setAttribute("aria-pressed", name === active);
    }
    // A displayed program needs the pseudocode's room.
    const needsItsRoom = isProjector()
      ? active !== "program"
      : active === "statement" && statement.displayed.length > 0;
    this.program.hidden = !frame.line || needsItsRoom;
    this.fitLines();
    this.chartPane.hidden = active !== "chart";
    this.textPane.hidden = !active || active === "chart" || active === "program";
    this.chart.show(active === "chart" ? frame.chart : null, this.words, this.drawing);
    if (active === "chart") this.chartTitle.replaceChildren(...this.words.of(frame.chart.layout.meta, "title"));
    if (this.textPane.hidden) return;
    this.textPane.replaceChildren(...this.text(active));
    this.textPane.scrollTop = 0;
    revealWithin(this.textPane, this.textPane.querySelector("[aria-current=true]"));
  }

  table() {
    const { table } = this.frame;
    const built = this.words.table(table);
    if (table.opensFrom === null) return built;
    built.classList.add("dsf-opening");
    const placeOf = ({ target }) => table.opensFrom + (target.closest("tbody tr")?.sectionRowIndex ?? NaN);
    // Not "pointerover", which a new table under a resting pointer would get too.
    for (const type of ["pointermove", "focusin"])
      built.addEventListener(type, (event) => this.rows.peek(placeOf(event)));
    for (const type of ["pointerleave", "focusout"]) built.addEventListener(type, () => this.rows.peek());
    built.addEventListener("click", (event) => this.rows.open(placeOf(event)));
    built.addEventListener("keydown", (event) => event.key === "Enter" && this.rows.open(placeOf(event)));
    return built;
  }

  text(tab) {
    const { frame, statement, words } = this;
    if (tab === "table") return [this.table()];
    if (tab === "picture") {
      return [...pictureTables(this.drawing), ...(frame.chart ? [words.table(figureTable(frame.chart))] : [])];
    }
    const cells = statement.displayed.flat().map((mathml) => element("span", {}, mathml && mathElement(mathml)));
    return [
      element("h3", {}, statement.title),
      ...(cells.length ? [element("div", { class: "dsf-displayed" }, cells)] : []),
      element("p", {}, words.of(statement, "text", { focusable: true })),
    ];
  }
}
