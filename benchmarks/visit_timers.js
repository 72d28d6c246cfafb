// Added to every page before it loads. Times are milliseconds.

const nextFrame = () => new Promise(requestAnimationFrame);
const player = () => document.querySelector(".dsf-player")?.player;

async function whenPainted(isReady) {
  const deadline = performance.now() + 60_000;
  while (!isReady()) {
    if (performance.now() > deadline) throw new Error(`Never came true: ${isReady}`);
    await nextFrame();
  }
  await nextFrame();
  return performance.now();
}

globalThis.firstPicture = whenPainted(() => player()?.canvas.drawing);

/** Sets `waited` to the time from the next `event` until the player has painted another deck. */
globalThis.timeNextDeck = (event) => {
  const before = player().deck;
  const began = new Promise((resolve) => addEventListener(event, resolve, { capture: true, once: true }));
  globalThis.waited = began.then(
    async ({ timeStamp }) => (await whenPainted(() => (player()?.deck ?? before) !== before)) - timeStamp,
  );
};

globalThis.timeFirstChart = async () => {
  const start = performance.now();
  player().seek(player().frames.findIndex((frame) => frame.chart));
  return (await whenPainted(() => document.querySelector(".dsf-plot .main-svg"))) - start;
};
