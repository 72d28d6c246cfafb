// Exponents to drag, and the costs that they trade off. The deck says how each cost depends on them.

import { element } from "../dom.js";
import { mathElement } from "./words.js";

const WIDEST = 2;
const SLACK = 1e-9;

const written = (value) => String(+value.toFixed(2));
const power = (base, exponent) => [element("i", {}, base), element("sup", {}, written(exponent))];

export const exponentsAt = (costs, values) =>
  costs.map(({ constant, slopes }) => slopes.reduce((sum, slope, at) => sum + slope * values[at], constant));

export class BalanceView {
  element = element("div", { class: "dsf-balance", hidden: true });

  show(balance) {
    this.element.hidden = !balance;
    if (!balance || balance === this.balance) return;
    this.balance = balance;
    this.levers = balance.levers.map((lever) => this.lever(lever));
    this.costs = balance.costs.map((cost) => this.cost(cost));
    this.verdict = element("p", { role: "status" });
    const rows = (parts) => element("div", {}, parts.flatMap(Object.values));
    this.element.replaceChildren(rows(this.levers), rows(this.costs), this.verdict);
    this.update();
  }

  lever({ symbol, sets, start, effect }) {
    const { stops } = this.balance;
    const range = { type: "range", min: 0, max: stops, value: Math.round(start * stops), "aria-label": symbol };
    return {
      name: element("span", {}, mathElement(sets), " ", element("small", {}, effect)),
      input: element("input", { ...range, oninput: () => this.update() }),
      value: element("b", {}),
    };
  }

  cost({ label, formula, colour }) {
    const bar = element("span", { class: "dsf-balance-bar" });
    bar.style.background = `var(--dsf-${colour})`;
    return {
      name: element("span", {}, `${label}: `, mathElement(formula)),
      track: element("span", { class: "dsf-balance-track" }, bar),
      value: element("span", {}),
    };
  }

  update() {
    const { base, levers, costs, stops, least, praise } = this.balance;
    const values = this.levers.map(({ input }) => input.value / stops);
    const exponents = exponentsAt(costs, values);
    const largest = Math.max(...exponents);
    this.levers.forEach(({ input, value }, at) => {
      input.ariaValueText = written(values[at]);
      value.textContent = `${levers[at].symbol} = ${written(values[at])}`;
    });
    this.costs.forEach(({ track, value }, at) => {
      track.firstChild.style.width = `${(100 * exponents[at]) / WIDEST}%`;
      track.style.setProperty("--largest", `${(100 * largest) / WIDEST}%`);
      value.replaceChildren(...power(base, exponents[at]));
    });
    const found = largest <= least + SLACK;
    const advice = found ? praise : costs[exponents.indexOf(largest)].advice;
    this.verdict.dataset.found = found;
    this.verdict.replaceChildren("The ratio is the largest of them: ", ...power(base, largest), `. ${advice}`);
  }
}
