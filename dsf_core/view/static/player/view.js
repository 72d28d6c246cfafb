// @ts-check
// What is on screen within a deck, as one plain value, and as the player's part of an address.

/**
 * @typedef {object} View
 * @property {string} step
 * @property {"highlights" | "every"} pace
 * @property {string[]} open The scans that are unfolded, by their steps.
 * @property {Record<string, string>} dials Each value as it is written: the step's dial under "", a lever by its symbol.
 * @property {"" | "map" | "diagram"} picture With none, the diagram comes first where the map is crowded.
 * @property {string} tab The side panel's. With none, or where the step lacks it, the first that the step has.
 * @property {boolean} predict
 * @property {boolean} asking Whether the step's question stands in the place of its answer.
 */

/**
 * What an address says of a view. Its `step` may also be "first", "end" or a number. With `nearby`, a step that is
 * missing or skipped gives way to another in silence.
 * @typedef {Partial<View> & { nearby?: boolean }} Wish
 */

const TABS = ["chart", "table", "program", "statement", "picture"];
const DIAL = /^dial(?:\.(.+))?$/;

/**
 * @param {string | Record<string, string>} query Whatever else it holds is ignored.
 * @returns {Wish}
 */
export function readView(query) {
  const parameters = new URLSearchParams(query);
  const { step, pace, open, picture, tab, predict, answer } = Object.fromEntries(parameters);
  const dials = [...parameters].flatMap(([name, value]) =>
    DIAL.test(name) ? [[name.replace(DIAL, "$1"), value]] : [],
  );
  return {
    ...(step && { step }),
    ...(pace && { pace: pace === "every" ? pace : "highlights" }),
    ...(open && { open: open.split(" ") }),
    ...(dials.length > 0 && { dials: Object.fromEntries(dials) }),
    ...((picture === "map" || picture === "diagram") && { picture }),
    ...(TABS.includes(tab) && { tab }),
    ...(predict && { predict: predict === "true" }),
    ...(answer === "shown" && { asking: false }),
  };
}

/**
 * The query that brings `view` back in any browser. It leaves out whatever is as in the `usual` view of that step.
 * @param {View} view
 * @param {View} usual With `asking` if that step would ask its question.
 */
export function writeView(view, usual) {
  const query = new URLSearchParams({ step: view.step });
  if (view.pace !== usual.pace) query.set("pace", view.pace);
  const open = view.open.filter((scan) => !usual.open.includes(scan));
  if (open.length) query.set("open", open.join(" "));
  for (const [symbol, value] of Object.entries(view.dials))
    if (value !== usual.dials[symbol]) query.set(symbol ? `dial.${symbol}` : "dial", value);
  if (view.picture !== usual.picture) query.set("picture", view.picture);
  if (view.tab !== usual.tab) query.set("tab", view.tab || TABS[0]);
  // Where Predict is usually on, an address that is silent leaves it to the viewer's own preference.
  if (view.predict || usual.predict) query.set("predict", String(view.predict));
  if (usual.asking && !view.asking) query.set("answer", "shown");
  return query.toString();
}
