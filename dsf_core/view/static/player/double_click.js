// @ts-check
// The first click of two may bring a question, or its verdict, under the pointer. The second must not act on that.

// Not every browser counts taps in `detail`.
const DOUBLE_TAP = { milliseconds: 350, pixels: 20 };

/** @param {HTMLElement} root */
export function ignoreStraySecondClicks(root) {
  /** @type {{ control: Element | null, click: MouseEvent } | undefined} */
  let first;
  const guard = (/** @type {MouseEvent} */ click) => {
    if (!click.detail || !(click.target instanceof Element)) return;
    const control = click.target.closest("button");
    const isSecond = click.detail > 1 || (first && isDoubleTap(first.click, click));
    if (isSecond && first?.control && control !== first.control) {
      click.preventDefault();
      click.stopPropagation();
    } else first = { control, click };
  };
  root.addEventListener("click", guard, true);
}

/**
 * @param {MouseEvent} first
 * @param {MouseEvent} second
 */
const isDoubleTap = (first, second) =>
  matchMedia("(hover: none)").matches &&
  second.timeStamp - first.timeStamp < DOUBLE_TAP.milliseconds &&
  Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY) < DOUBLE_TAP.pixels;
