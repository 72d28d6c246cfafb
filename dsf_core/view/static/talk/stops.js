// @ts-check
// The list of a talk's stops: their titles and remarks, to be put in order.

import { button, download, element, fileStem, iconButton } from "../dom.js";
import { keptNotice } from "../storage.js";
import { store } from "./store.js";

/** @typedef {import("./store.js").Stop} Stop */

const NO_STOPS = "No stops yet. Go to any step, and press Add to talk.";
export const NOT_KEPT =
  "This browser cannot keep the talk, as its storage is full or off. Before you leave, use Stops → Save as a file.";

export class StopList {
  /**
   * @param {{ remark: number, title: number }} limits
   * @param {(place: number) => void} present Goes to the stop of this number.
   */
  constructor(limits, present) {
    this.limits = limits;
    this.present = present;
    this.title = element("input", {
      type: "text",
      "aria-label": "Title of the talk",
      placeholder: "Title of the talk",
      maxlength: limits.title,
      oninput: () => store.change({ title: this.title.value }, "title"),
    });
    this.list = element("ol", {});
    this.status = element("p", { role: "status" });
    this.start = button("Present", () => present(1), { class: "dsf-button dsf-primary" });
    this.undo = button("Undo", () => store.undo());
    this.save = button("Save as a file", () => this.saveFile());
    this.clear = button("Clear", () => store.replace({ title: "", stops: [] }), {
      title: "Begin another talk. This one goes to Earlier talks.",
    });
    this.former = element("select", {
      "aria-label": "Earlier talks",
      onchange: () => store.replace(store.former[this.former.selectedIndex - 1]),
    });
    this.element = element(
      "div",
      { class: "dsf-stops", role: "group", "aria-label": "The stops of your talk", tabindex: "-1", hidden: true },
      this.title,
      this.list,
      this.status,
      element("div", { class: "dsf-row" }, this.start, this.undo, this.save, this.clear, this.former),
    );
  }

  show() {
    const { title, stops } = store.talk;
    this.undo.disabled = !store.earlier.length;
    for (const one of [this.start, this.save, this.clear]) one.disabled = !stops.length;
    const { former } = store;
    const names = former.map((one) => `${one.title || one.stops[0].title || "A talk"} (${one.stops.length})`);
    this.former.replaceChildren(...["Earlier talks", ...names].map((name) => element("option", {}, name)));
    this.former.hidden = !former.length;
    const kept = stops.length ? keptNotice("the talk", "Save as a file") : NO_STOPS;
    this.status.textContent = store.isKept ? kept : NOT_KEPT;
    this.status.className = store.isKept ? "dsf-aside" : "dsf-stop-problem";
    // Rebuilding the list would take the field from under the typist's hands.
    if (store.typing && this.element.contains(document.activeElement)) return;
    const hadFocus = this.list.contains(document.activeElement);
    this.title.value = title;
    this.list.replaceChildren(...stops.map((stop, at) => this.item(stop, at)));
    if (hadFocus) this.element.focus({ preventScroll: true });
  }

  /**
   * @param {Stop} stop
   * @param {number} at
   */
  item(stop, at) {
    const withStops = (/** @type {Stop[]} */ ...stops) => store.talk.stops.toSpliced(at, 1, ...stops);
    const remark = element("textarea", {
      rows: 1,
      "aria-label": `Remark on stop ${at + 1}`,
      placeholder: "Your remark, which the room will see",
      maxlength: this.limits.remark,
      oninput: () => {
        mirror.dataset.text = remark.value;
        store.change({ stops: withStops({ ...store.talk.stops[at], remark: remark.value }) }, `remark ${at}`);
      },
    });
    // Its unseen copy of the text gives the field its height.
    const mirror = element("div", { class: "dsf-growing" }, remark);
    remark.value = mirror.dataset.text = stop.remark ?? "";
    const [up, down] = [-1, 1].map((by) => {
      const way = by < 0 ? "up" : "down";
      const move = iconButton(way, `Move stop ${at + 1} ${way}`, () => {
        store.change({ stops: withStops().toSpliced(at + by, 0, store.talk.stops[at]) });
        this.list.querySelector(`[title="Move stop ${at + by + 1} ${way}"]:enabled`)?.focus();
      });
      return Object.assign(move, { disabled: !store.talk.stops[at + by] });
    });
    const problem = store.problems.get(stop.address);
    return element(
      "li",
      {},
      button(`${at + 1}. ${stop.title || stop.address.slice(0, 60)}`, () => this.present(at + 1), {
        class: "dsf-stop-title",
        title: "Present from here",
      }),
      up,
      down,
      iconButton("remove", `Remove stop ${at + 1}`, () => store.change({ stops: withStops() })),
      problem ? element("p", { class: "dsf-stop-problem" }, `Left out. ${problem}`) : null,
      mirror,
    );
  }

  saveFile() {
    const file = new Blob([`${JSON.stringify(store.talk, null, 1)}\n`], { type: "application/json" });
    download(file, `${fileStem(store.talk.title, "talk")}.json`);
  }
}
