// A slider over pictures that the deck brings along, one for each value at which something changes.

import { element } from "../dom.js";

export class DialView {
  /** `onTurn` hears the value that the slider is taken to. */
  constructor(onTurn) {
    this.name = element("b", {});
    const oninput = () => onTurn(this.stops[this.input.value].text);
    this.input = element("input", { type: "range", min: 0, oninput });
    this.value = element("output", {});
    this.element = element("label", { class: "dsf-dial", hidden: true }, this.name, this.input, this.value);
  }

  show(dial, value) {
    this.element.hidden = !dial;
    if (!dial) return;
    this.stops = dial.stops;
    this.name.textContent = this.input.ariaLabel = `Drag ${dial.symbol}`;
    this.input.max = dial.stops.length - 1;
    this.input.value = dial.stops.findIndex(({ text }) => text === value);
    this.value.textContent = this.input.ariaValueText = value;
  }
}
