// Every timer stops when the canvas has been painted with the new step.

const nextFrame = () => new Promise(requestAnimationFrame);

async function timeEach(rounds, step) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    await nextFrame();
    const start = performance.now();
    await step(round);
    times.push(performance.now() - start);
  }
  return times;
}

globalThis.timePlayerSteps = () => {
  const { player } = document.querySelector(".dsf-player");
  // The map is the slower of the two pictures.
  player.change({ picture: "map" });
  player.setPace(true);
  return timeEach(player.frames.length - 1, () => {
    player.next();
    player.root.getBoundingClientRect();
  });
};

globalThis.timeBareReloads = (pages) => {
  const frame = Object.assign(document.createElement("iframe"), { width: 940, height: 480 });
  document.body.replaceChildren(frame);
  return timeEach(pages.length, async (round) => {
    await new Promise((onload) => Object.assign(frame, { onload, srcdoc: pages[round] }));
    frame.contentWindow.network.redraw();
  });
};

globalThis.timeReruns = (rounds) =>
  timeEach(rounds, async () => {
    const network = () => document.querySelector("iframe")?.contentWindow?.network;
    const before = network();
    document.querySelector("[data-testid=stButton] button").click();
    while (!network() || network() === before) await new Promise((resume) => setTimeout(resume, 2));
    network().redraw();
  });
