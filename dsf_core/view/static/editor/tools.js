// What clicks, drags and typing on the canvas do to the graph.

import { element } from "../dom.js";
import * as edits from "./graph.js";
import { session } from "./session.js";
import { readCost, readName } from "./typed.js";

const rounded = ({ x, y }) => [x, y].map((value) => Math.round(value * 10) / 10);

/** `tool` is "draw", "move" or "pair". While a pair is being marked, the selection is its source. */
export class Tools {
  tool = "draw";
  /** { kind: "nodes" or "edges", index }, or undefined. */
  selection;
  /** { cell, text } while something typed beside the canvas has not been entered. */
  typed;
  /** A click on empty space then only ends the typing, and adds no node. */
  pressEndedTyping = false;

  constructor(editor) {
    this.editor = editor;
    editor.root.addEventListener("input", ({ target }) => (this.typed = { cell: target, text: target.value }));
    editor.root.addEventListener("change", () => (this.typed = undefined));
    this.field = element("input", {
      type: "text",
      class: "dsf-inline",
      hidden: true,
      autocomplete: "off",
      autocapitalize: "off",
      onblur: () => document.hasFocus() && this.finishTyping(),
      onkeydown: (event) => {
        if (event.isComposing) return;
        if (event.key === "Enter") this.finishTyping();
        if (event.key === "Escape") this.stopTyping();
      },
    });
  }

  choose(tool) {
    if (!this.finishTyping()) return;
    this.tool = tool;
    if (tool === "pair") this.editor.side.open("pairs");
    this.select(undefined);
  }

  select(selection) {
    this.stopTyping();
    this.selection = selection;
    this.editor.refresh();
  }

  press() {
    const cell = document.activeElement;
    this.pressEndedTyping = this.typing || (cell === this.typed?.cell && cell.value === this.typed.text);
    const finished = this.finishTyping();
    (finished ? this.editor : this.field).focus();
    return finished;
  }

  moves(event) {
    return this.tool === "move" || event.shiftKey;
  }

  click(item, point) {
    const { graph } = session;
    const again = item && item.kind === this.selection?.kind && item.index === this.selection.index;
    if (this.tool === "pair") {
      if (item?.kind !== "nodes" || again) this.select(undefined);
      else if (this.selection) this.connect(this.selection.index, item.index);
      else this.select(item);
    } else if (again) {
      this.startTyping();
    } else if (item || this.tool === "move") this.select(item);
    else if (this.pressEndedTyping) this.select(undefined);
    else {
      const node = [edits.freeName(graph), ...rounded(point)];
      this.editor.attempt(() => edits.putNode(graph, null, node), { kind: "nodes", index: graph.nodes.length });
    }
  }

  connect(from, to) {
    if (to === undefined) return this.editor.tell("Let go on another node. To move a node, choose Move or hold Shift.");
    const { graph } = session;
    const [source, target] = [from, to].map((index) => graph.nodes[index][0]);
    if (this.tool === "pair") {
      const pair = [[source], [target]];
      const index = edits.findPair(graph, pair);
      return this.editor.attempt(() => (index < 0 ? edits.putPair(graph, null, pair) : edits.removePair(graph, index)));
    }
    const index = edits.findEdge(graph, [source, target]);
    if (index >= 0) return this.select({ kind: "edges", index });
    const added = { kind: "edges", index: graph.edges.length };
    return this.editor.attempt(() => edits.putEdge(graph, null, [source, target, 1]), added);
  }

  move(index, point) {
    const { graph } = session;
    const selection = this.tool === "pair" ? undefined : { kind: "nodes", index };
    this.editor.attempt(() => edits.putNode(graph, index, [graph.nodes[index][0], ...rounded(point)]), selection);
  }

  nudge(dx, dy) {
    const [, x, y] = session.graph.nodes[this.selection.index];
    this.move(this.selection.index, { x: x + dx, y: y + dy });
  }

  remove() {
    if (!this.selection) return;
    const { kind, index } = this.selection;
    this.editor.attempt(() => (kind === "nodes" ? edits.removeNode : edits.removeEdge)(session.graph, index));
  }

  /** The selection's name or cost. */
  get text() {
    const { kind, index } = this.selection;
    return String(session.graph[kind][index][kind === "nodes" ? 0 : 2]);
  }

  get typing() {
    return !this.field.hidden;
  }

  /** Opens the field with its text selected, so that the key being pressed replaces it. */
  startTyping() {
    const isNode = this.selection.kind === "nodes";
    Object.assign(this.field, { hidden: false, value: this.text, inputMode: isNode ? "text" : "decimal" });
    Object.assign(this.field, { ariaLabel: isNode ? "Name of the node" : "Cost of the edge", ariaInvalid: null });
    this.textAtFirst = this.field.value;
    this.placeField();
    this.field.focus({ preventScroll: true });
    this.field.select();
    this.editor.tell();
  }

  placeField() {
    if (!this.typing) return;
    const { x, y } = this.editor.board.spotOf(this.selection);
    this.field.style.left = `clamp(4em, ${x}px, 100% - 4em)`;
    this.field.style.top = `clamp(1.2em, ${y}px, 100% - 1.2em)`;
  }

  /** Returns false if the text is refused; it then stays in the field to be mended. */
  finishTyping() {
    if (!this.typing) return true;
    if (this.field.value === this.textAtFirst) {
      this.stopTyping();
      return true;
    }
    const { graph, limits } = session;
    const { kind, index } = this.selection;
    const [item, text] = [graph[kind][index], this.field.value];
    const change = () =>
      kind === "nodes"
        ? edits.putNode(graph, index, item.with(0, readName(text, graph, limits)))
        : edits.putEdge(graph, index, item.with(2, readCost(text, graph, item, limits)));
    if (this.editor.attempt(change, this.selection)) return true;
    this.field.ariaInvalid = "true";
    return false;
  }

  stopTyping() {
    if (!this.typing) return;
    const focused = document.activeElement === this.field;
    this.field.hidden = true;
    if (focused) this.editor.focus();
    this.editor.tell();
  }
}
