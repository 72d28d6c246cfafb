// @ts-check
// On Start: the way back into the lesson, for a learner who has begun it.

import { button, element } from "../dom.js";
import { keeper } from "../learner/keeper.js";

/**
 * @param {HTMLElement} parent
 * @param {{ chapters: Record<string, string> }} data Their numbered titles.
 * @param {{ address: typeof import("./address.js").address }} host
 */
export function mount(parent, { chapters }, { address }) {
  const control = button("", () => address.go("lesson?step=resume"), { class: "dsf-plain-button dsf-carry-on" });
  parent.append(element("div", {}, control));
  const update = () => {
    const title = chapters[keeper.record.place?.chapter ?? ""];
    Object.assign(control, { hidden: !title, textContent: `Continue the lesson: ${title}` });
  };
  update();
  keeper.addEventListener("change", update);
  return { update, destroy: () => keeper.removeEventListener("change", update) };
}
