// The graph editor: tools, a hint and the canvas, with the tables beside them.

import { button, element, iconButton, svgElement } from "../dom.js";
import { legendItems, mapHint } from "../drawing/legend.js";
import { canvasSize, followModes } from "../modes.js";
import { followTheme } from "../theme.js";
import { Board } from "./board.js";
import { Refusal, count, emptyGraph, findNode, withPairs, withPositions } from "./graph.js";
import { hint } from "./hints.js";
import { handleKey, leaveTextBox } from "./keys.js";
import { compose, editorRoles } from "./picture.js";
import { session } from "./session.js";
import { Side } from "./side.js";
import { Tools } from "./tools.js";

const BUTTONS = {
  draw: ["Draw", "Add nodes and edges (D)", "M4 20l1-5L16 4l4 4L9 19z"],
  move: [
    "Move",
    "Move nodes (M, or hold Shift)",
    "M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3",
  ],
  pair: ["Mark pairs", "Click a source, then its target (P)", "M6 21V4h12l-3 4 3 4H6"],
  undo: ["Undo", "Undo (Ctrl+Z)", "M9 5L4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3"],
  redo: ["Redo", "Redo (Ctrl+Shift+Z)", "M15 5l5 5-5 5M20 10H9a5 5 0 0 0 0 10h3"],
  remove: ["Delete", "Delete what is selected (Del)", "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13"],
  tidy: ["Tidy", "Lay the graph out afresh", "M4 4h5v5H4zM15 4h5v5h-5zM4 15h5v5H4zM15 15h5v5h-5z"],
  clear: ["Clear", "Start an empty graph; your drawing stays under Earlier", "M6 3h8l5 5v13H6zM14 3v5h5"],
};
const TOOLS = ["draw", "move", "pair"];

export function mount(parent, data, host) {
  const editor = new Editor(parent, data, host);
  return { update: (next) => editor.update(next), destroy: () => editor.destroy() };
}

class Editor {
  constructor(parent, data, host) {
    this.send = (message) => host.send("message", message);
    this.address = host.address;
    this.root = element("section", { class: "dsf dsf-editor", tabindex: "-1", "aria-label": "Graph editor" });
    Object.assign(this.root, { editor: this, session });
    parent.append(this.root);
    this.roles = editorRoles(data.look.roles);
    this.tools = new Tools(this);
    this.side = new Side(this, data.look.glossary, data.ways);
    this.build();
    this.board = new Board(this.surface, this.roles, this.tools);
    this.board.network.on("afterDrawing", () => this.tools.placeField());
    this.board.onDraw = (drawing) => this.legend.replaceChildren(...legendItems(drawing), ...mapHint(drawing.roomy));
    this.stopTheme = followTheme(this.root, data.look.themes, (colours) => this.board.restyle({ colours }));
    this.stopModes = followModes(this.root, () => this.board.restyle({ size: canvasSize() }));
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => handleKey(this, event), { signal });
    addEventListener("keydown", leaveTextBox, { signal, capture: true });
    addEventListener("pagehide", () => this.tools.finishTyping(), { signal });
    session.connect(this, data);
    this.changed({ whole: true });
  }

  build() {
    const actions = {
      ...Object.fromEntries(TOOLS.map((tool) => [tool, () => this.tools.choose(tool)])),
      undo: () => session.undo(),
      redo: () => session.redo(),
      remove: () => this.tools.remove(),
      tidy: () => session.ask({ kind: "tidy" }),
      clear: () => this.clear(),
    };
    this.buttons = {};
    for (const [name, [label, title, d]] of Object.entries(BUTTONS)) {
      const icon = svgElement(
        "svg",
        { viewBox: "0 0 24 24", class: "dsf-icon", "aria-hidden": "true" },
        svgElement("path", { d }),
      );
      this.buttons[name] = button([icon, label], actions[name], { title });
    }
    const { draw, move, pair, undo, redo, remove, tidy, clear } = this.buttons;
    this.buttons.fit = iconButton("fit", "Fit the graph to the view (F)", () => this.board.fit());
    this.hint = element("p", { class: "dsf-hint", role: "status" });
    this.surface = element("div", {
      class: "dsf-surface",
      role: "img",
      "aria-label": "The graph. The tables list it.",
    });
    this.tooLarge = element("p", { class: "dsf-too-large" });
    this.legend = element("ul", { class: "dsf-legend", "aria-label": "Legend" });
    this.unkept = element("p", { class: "dsf-alarm" });
    this.root.append(
      element(
        "div",
        { class: "dsf-bar" },
        element("div", { class: "dsf-modes", role: "group", "aria-label": "Tool" }, draw, move, pair),
        element("div", { class: "dsf-row" }, undo, redo, remove),
        element("div", { class: "dsf-row" }, tidy, clear, this.buttons.fit),
      ),
      this.hint,
      element("div", { class: "dsf-stage" }, this.surface, this.tooLarge, this.tools.field),
      element("div", { class: "dsf-under" }, this.legend, this.unkept),
      this.side.element,
    );
  }

  update(data) {
    session.receive(data);
    if (data.problem && data.problem !== this.problem) this.complain(data.problem);
    this.problem = data.problem;
  }

  /** Leaves for the address `destination` once the server has the graph. */
  leave(destination) {
    this.destination = destination;
    session.ask({ kind: "onward" });
  }

  /** Makes the edit that `change` returns, and selects `selection`; or says why not, and returns false. */
  attempt(change, selection) {
    try {
      const graph = change();
      const unplaced = graph.nodes.at(-1)?.[1] === null;
      this.wanted = selection;
      session.edit(graph, { whole: unplaced });
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.complain(error.message);
      return false;
    } finally {
      this.wanted = undefined;
    }
  }

  clear() {
    this.tools.tool = "draw";
    this.side.tab = "edges";
    session.open(emptyGraph(session.graph.directed));
  }

  changed({ whole }) {
    this.tools.stopTyping();
    this.tools.selection = session.drawable() ? this.wanted : undefined;
    this.refresh({ whole });
  }

  replied({ positions, pairs, problem, onward }) {
    if (problem) return this.complain(problem);
    if (onward) return this.address.go(this.destination);
    this.tools.finishTyping();
    const { graph } = session;
    if (positions) session.edit(withPositions(graph, positions), { whole: true });
    if (!pairs) return;
    const usable = pairs.filter((pair) => pair.flat().every((name) => findNode(graph, name) >= 0));
    this.side.tab = "pairs";
    session.edit(withPairs({ ...graph, sets: false, k: null }, usable));
    this.tell(`Picked ${count(usable.length, "pair")} with a path. Press again for others, or Undo.`);
  }

  refresh({ whole = false } = {}) {
    const { graph, limits } = session;
    const { tool, selection } = this.tools;
    const drawable = session.drawable();
    this.root.classList.toggle("dsf-undrawn", !drawable);
    const { scene, picture } = compose(drawable ? graph : emptyGraph(), this.roles, {
      selection,
      marking: tool === "pair",
    });
    this.board.setScene(scene, { keepView: !whole });
    this.board.show(picture);
    this.tooLarge.hidden = drawable;
    this.tooLarge.textContent =
      `With ${count(graph.nodes.length, "node")} and ${count(graph.edges.length, "edge")}, this graph is too large to ` +
      `draw whole; the canvas takes ${limits.drawn.nodes} nodes and ${limits.drawn.edges} edges. Edit it in the ` +
      "tables. When you step through it, it is shown as a map.";
    this.surface.dataset.tool = tool;
    this.unkept.hidden = session.kept && !session.tooLong;
    this.unkept.textContent = session.tooLong
      ? `This graph is over ${limits.messageBytes / 1e6} MB, too much to send back, so runs and saved files lack your ` +
        "edits. Edit its file instead, and upload that."
      : "This browser cannot keep this graph. Save it as a file, or make room under Earlier.";
    const usable = { undo: session.past.length, redo: session.future.length, clear: graph.nodes.length };
    Object.assign(usable, { remove: selection && tool !== "pair", tidy: drawable && graph.nodes.length > 1 });
    for (const [name, control] of Object.entries(this.buttons)) {
      control.disabled = !(name in usable ? usable[name] : drawable);
      if (TOOLS.includes(name)) control.ariaPressed = name === tool;
    }
    this.side.render();
    this.tell();
  }

  /** Without `text`, the hint for the present state. */
  tell(text) {
    const usual = () => (session.drawable() ? hint(session.graph, this.tools) : "Click a cell to change it.");
    this.hint.classList.remove("dsf-alarm");
    this.hint.textContent = this.hint.title = text ?? usual();
  }

  complain(text) {
    this.tell(text);
    this.hint.classList.add("dsf-alarm");
  }

  zoom(factor) {
    this.board.zoomBy(factor);
  }

  focus() {
    this.root.focus({ preventScroll: true });
  }

  destroy() {
    session.disconnect(this);
    this.listening.abort();
    this.stopTheme();
    this.stopModes();
    this.board.destroy();
    this.root.remove();
  }
}
