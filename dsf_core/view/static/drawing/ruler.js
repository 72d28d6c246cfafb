// How wide the canvas paints a text.

export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** The smallest text, in pixels. A `size` above 1 is the projector's. */
export const leastFont = (size) => (size > 1 ? 16 : 12);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 100px ${FONT}`;
const measured = new Map();

export function textWidth(text, size) {
  if (!measured.has(text)) measured.set(text, ruler.measureText(text).width / 100);
  return measured.get(text) * size;
}
