// The edges, pairs and nodes as editable tables, a page at a time. Every cell is text, so 007 and NA stay as typed.

import { button, element } from "../dom.js";
import * as edits from "./graph.js";
import { reachability } from "./reach.js";
import { session } from "./session.js";
import { readCost, readName, readSide, sideText } from "./typed.js";

const PAGE = 50;

const KINDS = {
  edges: {
    noun: "edge",
    columns: ["From", "To", "Cost"],
    cells: (edge) => edge.map(String),
    put(graph, index, [from, to, cost], limits) {
      const ends = [from, to].map((text) => readName(text, graph, limits));
      return edits.putEdge(graph, index, [...ends, index === null && !cost ? 1 : readCost(cost, graph, ends, limits)]);
    },
    remove: edits.removeEdge,
  },
  pairs: {
    noun: "pair",
    columns: ["Source", "Target"],
    cells: (pair) => pair.map(sideText),
    put: (graph, index, sides, limits) =>
      edits.putPair(
        graph,
        index,
        sides.map((text) => readSide(text, graph, limits)),
      ),
    remove: edits.removePair,
  },
  nodes: {
    noun: "node",
    columns: ["Name"],
    cells: ([name]) => [name],
    put: (graph, index, [name], limits) =>
      edits.putNode(graph, index, (graph.nodes[index] ?? ["", null, null]).with(0, readName(name, graph, limits))),
    remove: edits.removeNode,
  },
};

/** One line of a table. With an `index` of null, it is the line that adds an item. */
class Row {
  index = null;

  constructor(kind, editor, adds) {
    Object.assign(this, { kind, editor });
    this.inputs = kind.columns.map((column) =>
      element("input", {
        type: "text",
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: "false",
        placeholder: adds && column.toLowerCase(),
        "aria-label": `${column} of a new ${kind.noun}`,
        onchange: () => adds || this.commit(),
        onkeydown: ({ key, isComposing }) => {
          if (key === "Enter" && !isComposing && adds) this.commit();
          if (key === "Escape") this.revert();
        },
      }),
    );
    const remove = () => editor.attempt(() => kind.remove(session.graph, this.index));
    this.button = button(adds ? "+" : "×", adds ? () => this.commit() : remove, {
      "aria-label": `Add the ${kind.noun}`,
    });
    this.flag = element("span", { class: "dsf-flag", hidden: true }, "no path");
    const cells = [...this.inputs.map((input) => [input]), [this.flag, this.button]];
    this.element = element(
      "tr",
      { class: adds && "dsf-adding" },
      cells.map((cell) => element("td", {}, cell)),
    );
    this.fill(kind.columns.map(() => ""));
  }

  /** Leaves the cells alone while the item is the same, so that half-typed or refused text stays. */
  show(item, index) {
    if (item === this.item && index === this.index) return;
    Object.assign(this, { item, index });
    this.fill(this.kind.cells(item));
    const name = `${this.kind.noun} ${index + 1}`;
    this.inputs.forEach((input, place) => (input.ariaLabel = `${this.kind.columns[place]} of ${name}`));
    this.button.ariaLabel = this.button.title = `Delete ${name}`;
  }

  fill(texts) {
    this.texts = texts;
    this.inputs.forEach((input, place) => Object.assign(input, { value: texts[place], ariaInvalid: null }));
    // An input drops line breaks, so an untouched cell is read from `texts`.
    this.values = this.inputs.map((input) => input.value);
  }

  revert() {
    this.fill(this.texts);
    this.editor.tell();
  }

  commit() {
    const touched = this.inputs.map((input, place) => input.value !== this.values[place]);
    if (!touched.includes(true)) return this.revert();
    const texts = this.inputs.map((input, place) => (touched[place] ? input.value : this.texts[place]));
    if (!this.editor.attempt(() => this.kind.put(session.graph, this.index, texts, session.limits))) {
      this.inputs.forEach((input, place) => (input.ariaInvalid = String(touched[place])));
    } else if (this.index === null) {
      this.fill(this.texts);
      this.inputs[0].focus();
    }
  }
}

export class Table {
  rows = [];
  page = 0;

  /** `part` is "edges", "pairs" or "nodes". */
  constructor(part, editor) {
    Object.assign(this, { part, editor, kind: KINDS[part] });
    const heads = [...this.kind.columns, element("span", { class: "dsf-unseen" }, "Add or delete")];
    this.body = element("tbody");
    this.search = element("input", {
      type: "text",
      placeholder: "Find a node",
      "aria-label": `Find a node among the ${part}`,
      oninput: () => this.turnTo(0),
    });
    this.range = element("span");
    this.back = button("‹", () => this.turnTo(this.page - 1), { "aria-label": "Previous rows" });
    this.next = button("›", () => this.turnTo(this.page + 1), { "aria-label": "Next rows" });
    this.pager = element("div", { class: "dsf-pager" }, this.search, this.range, this.back, this.next);
    const head = element(
      "thead",
      {},
      element(
        "tr",
        {},
        heads.map((text) => element("th", { scope: "col" }, text)),
      ),
      new Row(this.kind, editor, true).element,
    );
    this.scroller = element(
      "div",
      { class: "dsf-rows" },
      element("table", { "aria-label": `The ${part}` }, head, this.body),
    );
    this.element = element("div", { class: "dsf-sheet" }, this.scroller, this.pager);
  }

  turnTo(page) {
    this.page = page;
    this.scroller.scrollTop = 0;
    this.render();
  }

  /** The indexes of the items that name the node searched for: exactly, or failing that in part. */
  matches(items) {
    const wanted = this.search.value.trim().toLowerCase();
    const all = [...items.keys()];
    if (!wanted) return all;
    const having = (test) =>
      all.filter((index) => items[index].flat().some((name) => typeof name === "string" && test(name.toLowerCase())));
    const exact = having((name) => name === wanted);
    return exact.length ? exact : having((name) => name.includes(wanted));
  }

  render() {
    const items = session.graph[this.part];
    const found = this.matches(items);
    this.page = Math.max(0, Math.min(this.page, Math.ceil(found.length / PAGE) - 1));
    const first = this.page * PAGE;
    const shown = found.slice(first, first + PAGE);
    for (const row of this.rows.splice(shown.length)) row.element.remove();
    const stranded = new Set(reachability(session.graph).stranded);
    const { selection } = this.editor.tools;
    shown.forEach((index, place) => {
      const row = (this.rows[place] ??= new Row(this.kind, this.editor, false));
      if (!row.element.parentNode) this.body.append(row.element);
      row.show(items[index], index);
      row.flag.hidden = !stranded.has(items[index]);
      row.element.ariaCurrent = selection?.kind === this.part && selection.index === index ? "true" : null;
    });
    const [from, to, total] = [first + 1, first + shown.length, found.length].map((n) => n.toLocaleString("en"));
    this.range.textContent = found.length ? `${from}–${to} of ${total}` : "none";
    this.pager.hidden = items.length <= PAGE && !this.search.value;
    this.back.disabled = !this.page;
    this.next.disabled = first + PAGE >= found.length;
  }
}
