// A slider over pictures that the deck brings along, one for each value at which something changes.

import { element } from "../dom.js";

export class DialView {
  /** `onTurn` asks for a redraw, and `onRelease` hears the pointer let go. */
  constructor({ onTurn, onRelease }) {
    this.name = element("b", {});
    this.input = element("input", { type: "range", min: 0, oninput: onTurn, onpointerup: onRelease });
    this.value = element("output", {});
    this.element = element("label", { class: "dsf-dial", hidden: true }, this.name, this.input, this.value);
  }

  /** Returns the frame of the stop that `dial` is at, unless that is its frame's own. A new dial starts there. */
  show(dial) {
    this.element.hidden = !dial;
    if (dial && dial !== this.dial) {
      this.name.textContent = `Drag ${dial.symbol}`;
      this.input.max = dial.stops.length - 1;
      this.input.value = dial.stops.findIndex(({ frame }) => !frame);
      this.input.ariaLabel = this.name.textContent;
    }
    this.dial = dial;
    const stop = dial?.stops[this.input.value];
    this.value.textContent = this.input.ariaValueText = stop?.text ?? "";
    return stop?.frame;
  }
}
