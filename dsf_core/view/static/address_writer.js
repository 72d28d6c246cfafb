// @ts-check
// Safari refuses a page that changes its address over 100 times in 10 seconds.

const [BURST, MILLISECONDS_EACH] = [16, 140];

/**
 * Returns a function that calls `write` at once as a rule, and after too many calls a moment later, once for them all.
 * @param {() => boolean} write Says whether it changed the address.
 */
export function withinSafarisLimit(write) {
  /** When all the changes so far will be paid off. */
  let settled = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  return function request() {
    clearTimeout(timer);
    const now = performance.now();
    const wait = settled - now - BURST * MILLISECONDS_EACH;
    if (wait > 0) timer = setTimeout(request, wait);
    else if (write()) settled = Math.max(settled, now) + MILLISECONDS_EACH;
  };
}
