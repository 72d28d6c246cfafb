// @ts-check
// The controls of a question, which Predict, Practice and homework share. Nothing here knows the right answer.

import { button, element } from "../dom.js";
import { isTouch } from "../modes.js";

/** @typedef {import("../deck.js").PictureData} Picture */
/** @typedef {Pick<import("../deck.js").OptionData, "text" | "node" | "edge">} Option */
/** @typedef {{ kind: string, options: Option[], picks: import("../deck.js").LayerData }} Asked */

export const NOT_A_NUMBER = "That is not a number. Try something like 2, 3.5 or 1/4.";
export const NOT_OFFERED = "That is not among the choices.";

/**
 * `picture` with the layers of `marks` on top, and its notes where there is none yet.
 * @param {Picture} picture
 * @param {Pick<Picture, "layers" | "notes"> | false | null} [marks]
 * @returns {Picture}
 */
export const overlaid = (picture, marks) =>
  marks
    ? {
        ...picture,
        layers: [...picture.layers, ...marks.layers],
        notes: [...new Map([...marks.notes, ...picture.notes].map((note) => [note[0], note])).values()],
      }
    : picture;

/** @param {Asked} question */
export function instruction({ kind, options }) {
  const inGraph = options.some((option) => option.node !== null || option.edge !== null);
  if (kind === "number") return "Type a number, such as 4, 2.33 or 7/3.";
  if (kind === "set") return `Pick each one${inGraph ? ", in the graph or here" : ""}.`;
  return inGraph ? `${isTouch() ? "Tap" : "Click"} it in the graph, or choose here.` : "Choose one.";
}

/**
 * @param {() => void} onEnter
 * @returns {HTMLInputElement}
 */
export function numberField(onEnter) {
  const onkeydown = (/** @type {KeyboardEvent} */ event) =>
    event.key === "Enter" && (event.preventDefault(), onEnter());
  // Not the decimal keypad, which has no "/".
  const attributes = { type: "text", enterkeyhint: "done", autocomplete: "off", "aria-label": "Your answer" };
  return element("input", { ...attributes, onkeydown });
}

/**
 * @template {Option} T
 * @param {T[]} options
 * @param {any} words
 * @param {(option: T) => void} onChoose
 * @returns {Map<T, HTMLElement>}
 */
export function optionButtons(options, words, onChoose) {
  const label = (/** @type {T} */ option) => element("span", {}, words.of(option, "text", { letters: 14 }));
  return new Map(options.map((one) => [one, button(label(one), () => onChoose(one))]));
}

/**
 * The options that a click on the graph may mean; or nothing, if the question is not about such things at all.
 * A line on screen may stand for two opposite edges, or lie over one.
 * @template {Option} T
 * @param {T[]} options
 * @param {{ node?: { id: number }, edge?: { id: number } }} item
 * @param {any} scene
 */
export function optionsAt(options, { node, edge }, scene) {
  if (!(node || edge) || options.every((one) => one[node ? "node" : "edge"] === null)) return undefined;
  const ids = edge ? [edge.id, scene.edgeById.get(edge.id)?.covers] : [];
  const arcs = [...ids, ...ids.map((id) => scene.twins.get(id))];
  return options.filter((one) => (node ? one.node === node.id : arcs.includes(one.edge)));
}

/**
 * A picked edge keeps the label that the picture gave it. One under a metric edge shows on that.
 * @param {Picture} picture
 * @param {Asked} question
 * @param {Option[]} picked
 * @param {any} scene
 */
export function withPicks(picture, { picks }, picked, scene) {
  if (!picked.length) return picture;
  const [nodes, arcs] = [picked.flatMap((one) => one.node ?? []), picked.flatMap((one) => one.edge ?? [])];
  const drawn = picture.layers.flatMap((layer) => layer.edges);
  const edges = arcs.map((arc) => drawn.find((id) => scene.edgeById.get(id).covers === arc) ?? arc);
  const labels = new Map(picture.layers.flatMap((one) => one.values?.map((value, at) => [one.edges[at], value]) ?? []));
  const values = edges.map((id) => {
    const label = labels.get(id);
    return label ? /** @type {[null, string]} */ ([null, label[1]]) : null;
  });
  return overlaid(picture, {
    layers: [{ ...picks, nodes, edges, ...(values.some(Boolean) && { values }) }],
    notes: [],
  });
}
