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
  const onScreen = ({ a, b, c, d, e, f }, x, y) => ({ x: a * x + c * y + e, y: b * x + d * y + f });
  // Asking the canvas for its matrix is slow, so that is done once it may have changed.
  const matrixOf = (context) => {
    if (!context.knownMatrix) {
      const { a, b, c, d, e, f } = context.getTransform();
      context.knownMatrix = { a, b, c, d, e, f };
    }
    return context.knownMatrix;
  };
  for (const name of ["setTransform", "resetTransform", "transform", "translate", "scale", "rotate", "restore"])
    spy(name, (context) => (context.knownMatrix = undefined));
  const inks = new Map();
  const inkOf = (context, text, font) => {
    const key = `${font} ${context.textAlign} ${context.textBaseline} ${text}`;
    if (!inks.has(key)) inks.set(key, context.measureText(text));
    return inks.get(key);
  };
  let body;
  spy("clearRect", (context) => {
    context.knownMatrix = undefined;
    Object.assign(painted, { texts: [], bodies: [] });
  });
  spy("beginPath", () => (body = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity }));
  spy("lineTo", (context, across, down) => {
    const { x, y } = onScreen(matrixOf(context), across, down);
    body.left = Math.min(body.left, x);
    body.right = Math.max(body.right, x);
    body.top = Math.min(body.top, y);
    body.bottom = Math.max(body.bottom, y);
  });
  spy("fill", () => painted.bodies.push({ ...body }));
  spy("fillText", (context, text, x, y) => {
    const [matrix, { font }] = [matrixOf(context), context];
    const ink = inkOf(context, text, font);
    const { x: left, y: top } = onScreen(matrix, x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent);
    const { x: right, y: bottom } = onScreen(matrix, x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent);
    const size = parseFloat(font.match(/([\d.]+)px/)[1]) * matrix.a;
    painted.texts.push({ text, size, left, top, right, bottom });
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
  const gapTo = (edge, { x, y }) => {
    let least = Infinity;
    for (let step = 0; step <= 200; step++) {
      const on = edge.at(step / 200);
      least = Math.min(least, (on.x - x) * (on.x - x) + (on.y - y) * (on.y - y));
    }
    return Math.sqrt(least);
  };
  // An edge is an arc of a parabola, and so is nowhere further from its chord than in its middle.
  const mayBeWithin = ({ from, to, at }, { x, y }, gap) => {
    const [dx, dy, middle] = [to.x - from.x, to.y - from.y, at(0.5)];
    const bow = Math.abs(middle.x - (from.x + to.x) / 2) + Math.abs(middle.y - (from.y + to.y) / 2);
    const share = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0));
    return (from.x + share * dx - x) ** 2 + (from.y + share * dy - y) ** 2 <= (gap + bow) ** 2;
  };
  for (const edge of solidEdges.filter(({ labelAt }) => labelAt)) {
    const own = gapTo(edge, edge.labelAt);
    const near = solidEdges.filter((other) => other !== edge && mayBeWithin(other, edge.labelAt, own));
    if (near.some((other) => gapTo(other, edge.labelAt) < own))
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
