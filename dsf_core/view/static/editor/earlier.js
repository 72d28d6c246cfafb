// The list of drawings that this browser keeps.

import { button, element } from "../dom.js";
import { keptNotice } from "../storage.js";
import { count } from "./graph.js";
import { session } from "./session.js";
import { drawings, entryOf, forget } from "./shelf.js";

export class Earlier {
  element = element("div", { class: "dsf-rows dsf-earlier" });

  render() {
    const onShow = entryOf(session.graph.id)?.graph.id;
    const entries = drawings().filter(({ graph }) => graph.id !== onShow);
    const about = `${entries.length ? "" : "Your other graphs will be listed here. "}${keptNotice("graphs", "Save")}`;
    this.element.replaceChildren(element("p", {}, about), ...entries.map((entry) => this.line(entry)));
  }

  line({ graph, time }) {
    const name = graph.name || "Untitled";
    const when = new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    const size = `${count(graph.nodes.length, "node")}, ${count(graph.edges.length, "edge")}`;
    const label = element("span", {}, element("b", {}, name), element("small", {}, `${size} · ${when}`));
    const discard = () => {
      if (!confirm(`Forget '${name}' (${size}) for good?`)) return;
      forget(graph.id);
      this.render();
    };
    return element(
      "div",
      {},
      button(label, () => session.open(graph)),
      button("×", discard, { "aria-label": `Forget ${name}`, title: "Forget this drawing" }),
    );
  }
}
