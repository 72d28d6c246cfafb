// The player's Save button: this step as a picture, or its steps on paper.

import { button, download, element, fileStem } from "../dom.js";
import { printHandout } from "./handout.js";
import { pngFile, svgFile } from "./images.js";
import { currentSheet } from "./sheet.js";
import { tikzFile } from "./tikz.js";

const PICTURES = [
  ["This step as SVG", "svg", svgFile],
  ["This step as PNG", "png", pngFile],
  ["This step as TikZ", "tex", tikzFile],
];

const fileName = ({ deck, step }, extension) =>
  `${fileStem(deck.title, "graph")}-step-${step.replace(".", "-")}.${extension}`;

class SaveMenu {
  constructor(player) {
    this.player = player;
    const item = (label, action) =>
      element("button", { type: "button", role: "menuitem", tabindex: "-1", onclick: () => this.run(action) }, label);
    this.items = [
      ...PICTURES.map(([label, extension, makeFile]) =>
        item(label, async () => download(await makeFile(currentSheet(player)), fileName(player, extension))),
      ),
      item("These steps as a PDF handout…", (signal) => printHandout(player, signal, (text) => this.say(text))),
    ];
    this.status = element("p", { role: "status" });
    this.panel = element(
      "div",
      { class: "dsf-save-panel", tabindex: "-1", hidden: true },
      element("div", { role: "menu", "aria-label": "Save" }, this.items),
      this.status,
    );
    this.opener = button("Save", () => (this.panel.hidden ? this.open(0) : this.close()), {
      title: "Save this step as a picture, or print a handout",
      "aria-haspopup": "menu",
      "aria-expanded": "false",
    });
    this.element = element("div", { class: "dsf-save" }, this.opener, this.panel);
    this.element.addEventListener("keydown", (event) => this.handleKey(event));
  }

  open(place) {
    this.player.autoplay.pause();
    this.player.render();
    this.panel.hidden = false;
    this.opener.setAttribute("aria-expanded", true);
    this.items.at(place).focus();
    this.whileOpen = new AbortController();
    const closeIfOutside = (event) => this.element.contains(event.target) || this.close();
    for (const type of ["pointerdown", "keyup"])
      document.addEventListener(type, closeIfOutside, { capture: true, signal: this.whileOpen.signal });
  }

  /** Closing also gives up a handout that is still being prepared. */
  close() {
    if (this.panel.contains(document.activeElement)) this.opener.focus();
    this.panel.hidden = true;
    this.opener.setAttribute("aria-expanded", false);
    this.whileOpen.abort();
    this.say("");
  }

  say(text) {
    this.status.textContent = text;
  }

  async run(action) {
    if (this.busy) return;
    this.busy = true;
    this.panel.focus();
    try {
      await action(this.whileOpen.signal);
      this.close();
    } catch (error) {
      this.say(`That did not work. ${error.message ?? ""}`);
    } finally {
      this.busy = false;
    }
  }

  handleKey(event) {
    const at = this.items.indexOf(document.activeElement);
    const place = { ArrowDown: (at + 1) % this.items.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[
      event.key
    ];
    if (this.panel.hidden) {
      if (!["ArrowDown", "ArrowUp"].includes(event.key)) return;
      this.open(place);
    } else if (event.key === "Escape") this.close();
    else if (place !== undefined) this.items.at(place).focus();
    else return;
    event.preventDefault();
  }
}

export function saveMenu(player) {
  const menu = new SaveMenu(player);
  // The player takes the focus from a clicked button, but an open menu needs it for its keys.
  menu.element.addEventListener("click", (event) => event.stopPropagation());
  return menu.element;
}
