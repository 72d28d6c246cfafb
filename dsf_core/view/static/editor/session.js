// The graph being edited, its history, and the exchange with the server (pages/widgets/graph/sync.py).
//
// An edit counts at once here, and the whole graph is sent until the server answers that message's number, so lost
// or late reruns do no harm. The server's graph is taken only when its `origin` changes: something else was loaded.

import { isRunning } from "../streamlit.js";
import { Refusal, count, newId, withAllPlaced } from "./graph.js";
import { beforeReload, drawings, entryOf, keep } from "./shelf.js";

const MOST_UNDOS = 200;
const PATIENCE = { milliseconds: 2000, perEdge: 0.05 };

class Session {
  tab = newId();
  sent = 0;
  past = [];
  future = [];
  /** Whether a reload would bring the graph back. */
  kept = true;
  /** Whether the graph is more than the server takes in one message, so that it lacks the latest edits. */
  tooLong = false;
  /** The latest graph in this tab that is no sample. */
  own = beforeReload;

  /** `client` has `send(message)`, and may have `changed({ whole })` and `replied(reply)`. */
  connect(client, data) {
    this.client = client;
    delete this.unanswered?.request;
    const waiting = this.unanswered;
    this.receive(data);
    if (waiting && waiting === this.unanswered) this.transmit();
  }

  disconnect(client) {
    if (this.client === client) this.client = undefined;
  }

  receive(data) {
    this.limits = data.limits;
    if (data.tab === this.tab && data.answered >= this.unanswered?.number) this.unanswered = undefined;
    const newcomer = data.lacksOwn && data.visitor !== this.visitor;
    this.visitor = data.visitor;
    if (data.wanted) return this.deliver(data.wanted);
    const restored = newcomer && this.restore(data);
    if (!restored && data.graph && data.origin !== this.origin) this.adopt(data);
    if (data.reply && data.reply.id === this.awaited) {
      this.awaited = undefined;
      this.client?.replied?.(data.reply);
    }
  }

  /** Answers the server's request for the drawing that an address names, with nothing if there is none. */
  deliver(wanted) {
    if (this.unanswered?.wanted === wanted) return;
    const graph = this.own?.id === wanted ? this.own : entryOf(wanted)?.graph;
    this.unanswered = undefined;
    this.post({ origin: null, wanted, ...(graph && { graph }) });
  }

  /** Gives a server that knows nothing of this visitor their latest graph. Returns whether that goes on show. */
  restore({ origin, untouched, editing }) {
    const graph = this.own ?? drawings()[0]?.graph;
    if (!graph) return false;
    if (!untouched || !editing) {
      this.post({ origin: null, graph });
      return false;
    }
    this.origin = origin;
    this.show(graph, { whole: true });
    return true;
  }

  adopt({ origin, graph }) {
    this.origin = origin;
    if (this.unanswered?.origin) this.unanswered = undefined;
    this.awaited = undefined;
    this.tooLong = false;
    if (this.graph && !this.sameAs(graph)) this.remember();
    this.show(graph, { whole: true, send: false });
    // The server repeats a graph until it hears that it has arrived, which is slow for a large one.
    if (!this.drawable(graph) && !this.unanswered) this.post({ origin });
  }

  sameAs(graph) {
    return ["id", "k"].every((part) => graph[part] === this.graph[part]);
  }

  drawable({ nodes, edges } = this.graph) {
    return nodes.length <= this.limits.drawn.nodes && edges.length <= this.limits.drawn.edges;
  }

  /** Makes an edit. Editing a sample starts a new drawing. */
  edit(graph, { whole = false } = {}) {
    for (const part of ["nodes", "edges", "pairs"]) {
      const most = this.limits[part];
      if (graph[part].length > most) throw new Refusal(`The limit is ${count(most, part.slice(0, -1))}.`);
    }
    const placed = this.drawable(graph) ? withAllPlaced(graph) : graph;
    this.remember();
    this.show({ ...placed, id: graph.sample ? newId() : graph.id, sample: null, edited: true }, { whole });
  }

  open(graph) {
    this.remember();
    this.show(graph, { whole: true });
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  travel(from, to) {
    if (!from.length) return;
    to.push(this.graph);
    const graph = from.pop();
    const before = new Set(this.graph.nodes);
    this.show(graph, { whole: before.size > 1 && graph.nodes.length > 1 && !graph.nodes.some((n) => before.has(n)) });
  }

  remember() {
    this.past = [...this.past.slice(1 - MOST_UNDOS), this.graph];
    this.future = [];
  }

  /** `whole` says that this is another picture altogether, which needs a new view. */
  show(graph, { whole, send = true }) {
    this.graph = graph;
    if (!graph.sample) this.own = graph;
    this.kept = Boolean(graph.sample) || keep(graph, this.tab);
    if (send) this.post({ origin: this.origin, graph });
    this.client?.changed?.({ whole });
  }

  /** Asks the server for something about the present graph; the client's `replied` gets the answer. */
  ask(request) {
    this.awaited = newId();
    this.post({ origin: this.origin, request: { ...request, id: this.awaited } });
  }

  post(message) {
    if (message.graph) {
      // The server would hang up on a longer message, every time that it was sent.
      this.tooLong = new Blob([JSON.stringify(message.graph)]).size > this.limits.messageBytes;
      if (this.tooLong) delete message.graph;
    }
    const carried = this.unanswered?.origin === message.origin ? this.unanswered : {};
    this.unanswered = { ...carried, ...message, tab: this.tab, number: ++this.sent };
    this.transmit();
  }

  transmit(wait = PATIENCE.milliseconds + PATIENCE.perEdge * (this.graph?.edges.length ?? 0)) {
    clearTimeout(this.timer);
    if (!this.unanswered || !this.client) return;
    this.client.send(this.unanswered);
    const again = () => {
      // Sending interrupts the page's script, which may be about to answer, or on its way to another page.
      if (isRunning()) this.timer = setTimeout(again, wait);
      else this.transmit(Math.min(2 * wait, 30_000));
    };
    this.timer = setTimeout(again, wait);
  }
}

/** One for the tab: it outlives the Graph page, and so do its history and any edit that is still on its way. */
export const session = new Session();
