// Records what reaches a canvas, and finds the faults in a step from that and from the deck.

const painted = { texts: [], bodies: [] };
{
  const canvas = CanvasRenderingContext2D.prototype;
  const spy = (name, record) => {
    const original = canvas[name];
    canvas[name] = function (...values) {
      if ((this.isOfGraph ||= Boolean(this.canvas.closest(".dsf-surface")))) record(this, ...values);
      return original.apply(this, values);
    };
  };
  const onScreen = (context, x, y) => {
    const { a, b, c, d, e, f } = context.getTransform();
    return { x: a * x + c * y + e, y: b * x + d * y + f };
  };
  let corners = [];
  spy("clearRect", () => Object.assign(painted, { texts: [], bodies: [] }));
  spy("beginPath", () => (corners = []));
  spy("lineTo", (context, x, y) => corners.push(onScreen(context, x, y)));
  spy("fill", () => {
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    painted.bodies.push({
      left: Math.min(...xs),
      right: Math.max(...xs),
      top: Math.min(...ys),
      bottom: Math.max(...ys),
    });
  });
  spy("fillText", (context, text, x, y) => {
    const ink = context.measureText(text);
    const { x: left, y: top } = onScreen(context, x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent);
    const { x: right, y: bottom } = onScreen(context, x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent);
    const size = parseFloat(context.font.match(/([\d.]+)px/)[1]) * context.getTransform().a;
    painted.texts.push({ text, size, left, top, right, bottom, after: painted.bodies.length });
  });
}

const meet = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;

function* textFaults({ clientWidth, clientHeight }, least) {
  for (const [at, one] of painted.texts.entries()) {
    if (one.size < least) yield `"${one.text}" has ${one.size} px`;
    if (one.left < 0 || one.top < 0 || one.right > clientWidth || one.bottom > clientHeight)
      yield `"${one.text}" is cut off`;
    for (const other of painted.texts.slice(0, at))
      if (meet(one, other)) yield `"${one.text}" overlaps "${other.text}"`;
  }
}

function* nodeFaults({ canvas }, isSmall) {
  const { picture, scene, drawing, container } = canvas;
  const surface = container.getBoundingClientRect();
  const marked = picture.layers.filter((layer) => !layer.context).flatMap((layer) => layer.nodes);
  for (const id of new Set([...marked, ...(picture.named ?? [])])) {
    const [node, name] = [drawing.nodes.get(id), scene.nodes[id].label];
    const point = node && canvas.pointOnPage(node);
    const [x, y] = [point?.x - surface.x, point?.y - surface.y];
    const middle = { left: x - 2, right: x + 2, top: y - 2, bottom: y + 2 };
    const top = painted.bodies.findLast((body) => meet(body, middle));
    const isOwn = top && Math.hypot((top.left + top.right) / 2 - x, (top.top + top.bottom) / 2 - y) < 3.5;
    if (!(x > 0 && y > 0 && x < surface.width && y < surface.height)) yield `${name} is out of view`;
    else if (!isOwn) yield `${name} is hidden`;
    const written = painted.texts.filter((text) => meet(text, middle));
    if (written.some(({ text }) => !node.label?.includes(text[0]))) yield `${name} lies under a text`;
    if (!node?.label && (isSmall || picture.named?.includes(id)) && !scene.nodes[id].small)
      yield `${name} has no label`;
  }
}

function* strayLabels({ solidEdges }) {
  const traces = new Map();
  const gapTo = (edge, { x, y }) => {
    if (!traces.has(edge))
      traces.set(
        edge,
        Array.from({ length: 201 }, (_, step) => edge.at(step / 200)),
      );
    return Math.sqrt(
      traces.get(edge).reduce((least, on) => Math.min(least, (on.x - x) ** 2 + (on.y - y) ** 2), Infinity),
    );
  };
  const spans = ({ from, to }, { x, y }) =>
    Math.hypot(from.x + to.x - 2 * x, from.y + to.y - 2 * y) < Math.hypot(from.x - to.x, from.y - to.y) + 120;
  for (const edge of solidEdges.filter(({ labelAt }) => labelAt)) {
    const own = gapTo(edge, edge.labelAt);
    if (solidEdges.some((other) => other !== edge && spans(other, edge.labelAt) && gapTo(other, edge.labelAt) < own))
      yield `"${edge.label}" is nearer to another edge than to its own`;
  }
}

function* halfLines({ root }) {
  const box = root.querySelector(".dsf-program");
  if (!box?.checkVisibility()) return;
  const { top, bottom } = box.getBoundingClientRect();
  for (const line of box.querySelectorAll("li")) {
    const { top: from, bottom: to } = line.getBoundingClientRect();
    const isCut = [top, bottom].some((edge) => from < edge - 2 && edge + 2 < to);
    if (isCut && line.checkVisibility({ visibilityProperty: true })) yield `"${line.textContent}" is cut in half`;
  }
}

function* pageFaults({ root }, least) {
  for (const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    const { data, parentElement } = walker.currentNode;
    if (!data.trim() || !parentElement.checkVisibility()) continue;
    const size = parseFloat(getComputedStyle(parentElement).fontSize);
    if (size < least - 0.01) yield `"${data}" has ${size} px`;
  }
}

/** Goes through a deck, with the first steps of each scan, as a map and as a diagram.  */
globalThis.faultsIn = (deck, least) => {
  const { player } = document.querySelector(".dsf-player");
  const steps = deck.frames.flatMap(({ inside }, at) => [
    `${at + 1}`,
    ...inside.slice(0, 2).map((_, part) => `${at + 1}.${part + 1}`),
  ]);
  const faults = [];
  let [pictures, leastShare] = [0, 1];
  player.load(deck);
  for (const step of steps) {
    player.view.picture = "map";
    player.goTo(step);
    for (const diagram of player.frame.diagram ? [false, true] : [false]) {
      if (diagram) player.change({ picture: "diagram" });
      const isSmall = deck.scene.size[0] <= 12;
      const found = [
        ...textFaults(player.stage.surface, least),
        ...nodeFaults(player, isSmall),
        ...pageFaults(player, least),
        ...strayLabels(player.canvas.drawing),
      ];
      const costs = diagram ? player.canvas.drawing.edges.filter((edge) => edge.isSubject && edge.cost) : [];
      found.push(...costs.filter((edge) => !edge.labelAt).map((edge) => `the cost ${edge.cost} is left out`));
      if (!painted.texts.length) found.push("nothing is written");
      faults.push(...found.map((fault) => `${step}${diagram ? " diagram" : ""}, ${player.frame.title}: ${fault}`));
      pictures += 1;
      const { width, height } = player.stage.surface.getBoundingClientRect();
      leastShare = Math.min(leastShare, (width * height) / (innerWidth * innerHeight));
    }
  }
  return { pictures, faults, leastShare };
};

/** The edges whose costs the plain graph of a deck does not show. */
globalThis.costsLeftOut = (deck) => {
  const { player } = document.querySelector(".dsf-player");
  player.load({ ...deck, frames: [{ ...deck.frames[0], picture: { layers: [], notes: [], named: [], fade: false } }] });
  const inputs = player.canvas.drawing.edges.filter(({ kind }) => kind === "input");
  return inputs.filter(({ labelAt }) => !labelAt).map(({ from, to }) => `${from.name} to ${to.name}`);
};

/** The lines of pseudocode that are cut, once each step has been laid out. */
globalThis.halfLinesIn = async (deck) => {
  const { player } = document.querySelector(".dsf-player");
  const faults = [];
  player.load(deck);
  for (const at of player.frames.keys()) {
    player.seek(at);
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    faults.push(...halfLines(player));
  }
  return faults;
};
