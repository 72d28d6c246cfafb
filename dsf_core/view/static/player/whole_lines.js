// @ts-check
// A list in too little room shows some of its lines, and never a part of one.

/**
 * Shrinks `list` to as many whole items around `current` as fit, and scrolls to those.
 * @param {HTMLElement} list
 * @param {Element | null} current
 */
export function showWholeLines(list, current) {
  list.style.maxHeight = "";
  if (list.scrollHeight <= list.clientHeight + 1) return;
  const room = list.getBoundingClientRect().height;
  const boxes = [...list.children].map((item) => item.getBoundingClientRect());
  const fits = (/** @type {number} */ from, /** @type {number} */ to) =>
    from >= 0 && to < boxes.length && boxes[to].bottom - boxes[from].top <= room + 0.5;
  let first = current ? [...list.children].indexOf(current) : 0;
  let last = first;
  while (fits(first - 1, last) || fits(first, last + 1)) {
    if (fits(first - 1, last)) first -= 1;
    if (fits(first, last + 1)) last += 1;
  }
  list.style.maxHeight = `${boxes[last].bottom - boxes[first].top}px`;
  list.scrollTop = boxes[first].top - boxes[0].top;
}

/**
 * The same for the `rows` of a table in `pane`, below its sticky head. Returns how many are in view.
 * @param {HTMLElement} pane
 * @param {HTMLElement[]} rows
 */
export function showWholeRows(pane, rows) {
  pane.scrollTop = 0;
  const { top, height: room } = pane.getBoundingClientRect();
  const head = pane.querySelector("thead")?.getBoundingClientRect().height ?? 0;
  const boxes = rows.map((row) => row.getBoundingClientRect());
  const current = Math.max(
    0,
    rows.findIndex((row) => row.ariaCurrent === "true"),
  );
  const scrolls = [0, ...boxes.map((box) => box.top - top - head)];
  const first = scrolls.findIndex((scroll) => boxes[current].bottom - top - scroll <= room);
  const scroll = scrolls[first < 0 ? current + 1 : first];
  const inView = boxes.filter((box) => box.top - top >= scroll + head - 0.5 && box.bottom - top - scroll <= room);
  if (inView.length) pane.style.maxHeight = `${inView[inView.length - 1].bottom - top - scroll}px`;
  pane.scrollTop = scroll;
  return inView.length;
}
