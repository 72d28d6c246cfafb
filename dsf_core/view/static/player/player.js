// The player: a cursor over a deck's frames. Nothing here talks to a server.

import { BalanceView } from "./balance.js";
import { DialView } from "./dial.js";
import { GraphCanvas } from "../drawing/canvas.js";
import { button, element, iconButton } from "../dom.js";
import { Glossary } from "./glossary.js";
import { legendItems, mapHint } from "../drawing/legend.js";
import { Prediction } from "./predict.js";
import { Score } from "./score.js";
import { SidePanel } from "./side.js";
import { saveMenu } from "../take_away/menu.js";
import { canvasSize, followTheme, preference, setPreference } from "../theme.js";
import { Transport } from "./transport.js";
import { Words, followPointing } from "./words.js";

const READING = { pause: 1200, perCharacter: 22 };

export class Player {
  index = 0;
  playing = false;

  /**
   * `loadPlotly` resolves once the global Plotly exists. `onStep` hears each step that is shown, and `onLeave` a wish
   * to go past the last step (1) or the first (-1). `onLink` hears the address of a deck's `link` being followed.
   */
  constructor(parent, deck, { step, loadPlotly = async () => {}, onStep = () => {}, onLeave = () => {}, onLink } = {}) {
    Object.assign(this, { onStep, onLeave, onLink });
    this.root = element("section", { class: "dsf dsf-player", tabindex: "-1", "aria-label": "Step-by-step player" });
    this.root.player = this;
    parent.append(this.root);
    this.glossary = new Glossary(deck.look.glossary, this.root);
    const light = (points) => this.canvas.light(points);
    followPointing(this.root, light);
    this.side = new SidePanel(loadPlotly, light, {
      peek: (place) => this.peek(this.folded[place]),
      open: (place) => this.open(this.folded[place]),
    });
    this.balance = new BalanceView();
    this.dial = new DialView({
      onTurn: () => {
        this.pause();
        this.render();
      },
      // The arrow keys should step again, not turn the dial.
      onRelease: () => this.root.focus({ preventScroll: true }),
    });
    this.transport = new Transport(this);
    this.build();
    this.canvas = new GraphCanvas(this.surface, deck.look.roles);
    this.canvas.network.on("click", (click) => this.clickGraph(this.canvas.itemAt(click.pointer.canvas)));
    this.stopTheme = followTheme(this.root, deck.look.themes, (colours) => this.restyle({ colours }));
    this.onKey = (event) => this.deck.still || this.transport.handleKey(event);
    document.addEventListener("keydown", this.onKey, true);
    // After a click with the mouse, space should play, not press that button again.
    this.root.addEventListener("click", (event) => {
      if (event.detail && document.activeElement.matches(".dsf-player button"))
        this.root.focus({ preventScroll: true });
    });
    this.applyProjector();
    this.load(deck, step);
  }

  build() {
    this.title = element("h2", {});
    this.caption = element("p", { class: "dsf-caption" });
    this.verdict = element("div", { class: "dsf-verdict", hidden: true });
    this.note = element("p", { class: "dsf-note" });
    this.surface = element("div", { class: "dsf-surface", role: "img" });
    this.legend = element("ul", { class: "dsf-legend", "aria-label": "Legend" });
    this.unfold = button("", () => this.toggleScan());
    this.onward = button("", () => this.onLeave(1), { class: "dsf-button dsf-primary" });
    this.predictToggle = button("Predict", () => this.togglePredict(), {
      title: "Pause before each decision, and ask me",
    });
    this.projectorToggle = button("Projector", () => this.toggleProjector(), { title: "Larger text and lines" });
    this.sights = ["Map", "Diagram"].map((name) => button(name, () => this.chooseDiagram(name === "Diagram")));
    this.sightChoice = element("div", { class: "dsf-modes", role: "group", "aria-label": "Picture" }, this.sights);
    this.tools = element(
      "div",
      { class: "dsf-tools" },
      this.predictToggle,
      this.projectorToggle,
      saveMenu(this),
      iconButton("fit", "Fit the graph to the view", () => this.canvas.fit()),
      document.fullscreenEnabled && iconButton("fullscreen", "Full screen", () => this.toggleFullscreen()),
    );
    this.root.append(
      element("div", { class: "dsf-words", "aria-live": "polite", "aria-atomic": "true" }, this.title, this.caption),
      this.tools,
      element("div", { class: "dsf-stage" }, this.surface, this.balance.element),
      element(
        "div",
        { class: "dsf-foot" },
        element("div", { class: "dsf-key" }, this.legend, this.note),
        this.sightChoice,
        this.unfold,
        this.onward,
      ),
      this.side.element,
      this.transport.element,
    );
    this.link = this.transport.element.appendChild(button("", () => this.onLink(this.deck.link.address)));
    this.side.element.prepend(this.dial.element, this.verdict);
    this.verdict.setAttribute("role", "status");
  }

  /** Shows a new deck from `step`, keeping the view if its graph is the same. */
  load(deck, step = "1") {
    if (deck.scene.key !== this.deck?.scene.key) this.wantsDiagram = undefined;
    Object.assign(this, { deck, opened: new Set(), score: new Score(deck), prediction: this.endQuestion() });
    this.predictToggle.hidden = !deck.frames.some((frame) => frame.question);
    Object.assign(this.link, { hidden: !deck.link, textContent: deck.link?.label });
    this.root.classList.toggle("dsf-still", Boolean(deck.still));
    this.canvas.setScene(deck.scene);
    this.words = new Words(deck, this.canvas.scene, (text, options) => this.glossary.explain(text, options));
    this.goTo(step);
    if (deck.still || deck.frames.some((frame) => frame.chart)) this.side.chart.prepare();
  }

  /** A step is "7" for the seventh frame, or "7.2" for the second one folded inside it, or "last". */
  goTo(step) {
    const [outer, inner] = String(step === "last" ? this.deck.frames.length : step)
      .split(".")
      .map((part) => Math.trunc(Number(part)) || 0);
    const parent = this.deck.frames[Math.max(0, Math.min(outer, this.deck.frames.length) - 1)];
    const frame = parent.inside[inner - 1] ?? parent;
    if (frame !== parent) this.opened.add(parent);
    this.listFrames();
    this.seek(this.frames.indexOf(frame));
  }

  /** The frames folded inside this one, or beside it. */
  get folded() {
    return this.places.get(this.frame).parent.inside;
  }

  open(frame) {
    if (frame) this.goTo(`${parseInt(this.step)}.${this.folded.indexOf(frame) + 1}`);
  }

  /** Shows a folded frame's words and picture for as long as its row is pointed at. */
  peek(frame) {
    if (frame === this.peeked || this.prediction) return;
    this.peeked = frame;
    this.renderStage();
  }

  clickGraph(item) {
    if (this.prediction) this.prediction.clickGraph(item);
    else if (item.node) this.open(this.folded.find(({ node }) => node === item.node.id && !this.canvas.scene.diagram));
  }

  listFrames() {
    const entries = this.deck.frames.flatMap((parent, outer) =>
      [parent, ...(this.opened.has(parent) ? parent.inside : [])].map((frame, inner) => [
        frame,
        { parent, step: inner ? `${outer + 1}.${inner}` : `${outer + 1}` },
      ]),
    );
    this.places = new Map(entries);
    this.frames = [...this.places.keys()];
    this.transport.setFrames(this.frames);
  }

  get frame() {
    return this.frames[this.index];
  }
  get step() {
    return this.places.get(this.frame).step;
  }
  get predicting() {
    return preference(this.predictPreference, Boolean(this.deck.chapter));
  }
  /** A lesson asks its questions unless told not to, and any other deck only when told to. */
  get predictPreference() {
    return this.deck.chapter ? "ask-in-lesson" : "predict";
  }

  first() {
    this.seek(0);
  }
  last() {
    this.seek(this.frames.length - 1);
  }
  back() {
    this.seek(this.index - 1);
  }

  next() {
    this.pause();
    this.advance();
  }

  seek(index) {
    this.pause();
    this.prediction = this.endQuestion();
    this.index = Math.max(0, Math.min(index, this.frames.length - 1));
    this.render();
  }

  advance() {
    if (this.prediction) return this.answer();
    if (this.index < this.frames.length - 1) {
      this.index += 1;
      if (this.predicting && this.frame.question && !this.score.answers.has(this.frame)) this.ask();
    }
    if (this.index === this.frames.length - 1) this.pause();
    this.render();
    this.prediction?.focus();
  }

  togglePlay() {
    if (this.playing) this.pause();
    else if (!this.prediction) {
      if (this.index === this.frames.length - 1) this.index = 0;
      this.play(600);
    }
    this.render();
  }

  /** Each step stays for about as long as its caption takes to read. */
  play(wait = READING.pause + READING.perCharacter * this.frame.caption.length) {
    clearTimeout(this.timer);
    this.playing = true;
    this.timer = setTimeout(
      () => {
        this.advance();
        if (this.playing) this.play();
      },
      wait / preference("speed", 1),
    );
  }

  pause() {
    clearTimeout(this.timer);
    this.playing = false;
  }

  ask() {
    this.pause();
    this.prediction = new Prediction(this.frame.question, this.words, (answer) => this.answer(answer));
    this.side.details.after(this.prediction.element);
  }

  answer(answer) {
    if (answer) this.score.record(this.frame, this.step, answer);
    this.seek(this.index);
  }

  endQuestion() {
    if (this.prediction?.element.contains(document.activeElement)) this.root.focus({ preventScroll: true });
    this.prediction?.element.remove();
    return undefined;
  }

  toggleScan() {
    const { parent } = this.places.get(this.frame);
    const opening = !this.opened.delete(parent);
    if (opening) this.opened.add(parent);
    this.listFrames();
    this.seek(this.frames.indexOf(parent) + (opening ? 1 : 0));
  }

  togglePredict() {
    setPreference(this.predictPreference, !this.predicting);
    this.score.answers.clear();
    this.seek(this.index);
  }

  chooseDiagram(wanted) {
    this.wantsDiagram = wanted;
    this.render();
  }

  /** What stands for `frame`: its diagram, if the viewer has chosen that or the map is crowded, and else the map. */
  sceneryOf(frame) {
    const { canvas } = this;
    const diagram =
      frame.diagram &&
      (this.wantsDiagram ?? (frame.diagram.first || canvas.map.illustrator.isCrowded(canvas.room))) &&
      frame.diagram;
    if (diagram) return { picture: diagram.picture, sight: canvas.sightFor(diagram.scene), remark: diagram.note };
    return { picture: frame.picture, sight: canvas.map, remark: this.cutNote(frame.picture) };
  }

  toggleProjector() {
    setPreference("projector", !preference("projector", false));
    this.applyProjector();
  }

  applyProjector() {
    const on = preference("projector", false);
    this.projectorToggle.setAttribute("aria-pressed", on);
    this.root.classList.toggle("dsf-projector", on);
    this.restyle({ size: canvasSize() });
  }

  /** The whole document goes full screen, so that it lasts from one page's player to the next. */
  toggleFullscreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else document.documentElement.requestFullscreen();
  }

  restyle(changes) {
    this.canvas.restyle(changes);
    if (this.deck) this.render();
  }

  render() {
    const { frame, prediction, canvas, words } = this;
    this.peeked = undefined;
    this.shown = this.dial.show(prediction ? null : frame.dial) ?? frame;
    this.renderVerdict();
    const { parent } = this.places.get(frame);
    this.unfold.hidden = !parent.inside.length || Boolean(prediction);
    this.unfold.textContent = this.opened.has(parent) ? "Fold the scan" : parent.insideLabel;
    this.onward.hidden = !this.deck.next || this.index < this.frames.length - 1 || Boolean(prediction);
    this.onward.textContent = `${this.deck.next} →`;
    this.predictToggle.setAttribute("aria-pressed", this.predicting);
    this.renderStage();
    this.side.show(this.deck, this.shown, canvas.drawing, words, Boolean(prediction));
    this.transport.show(this.index, this.playing, Boolean(prediction));
    this.root.dataset.step = this.step;
    this.onStep(this.step);
  }

  renderStage() {
    const { prediction, canvas, words } = this;
    const frame = this.peeked ?? this.shown;
    const { picture, sight, remark } = prediction
      ? { picture: frame.question.picture, sight: canvas.map }
      : this.sceneryOf(frame);
    this.say(this.title, prediction ? [this.deck.chapter ? "Your turn" : "Predict"] : words.of(frame, "title"));
    const speaker = prediction ? [frame.question, "prompt"] : [frame, "caption"];
    this.say(this.caption, words.of(...speaker, { focusable: true }));
    this.say(this.note, prediction ? [] : [...words.of(frame, "note"), frame.note && remark ? " " : "", remark]);
    this.surface.ariaLabel = `Graph: ${this.title.textContent}. The button "Picture as text" lists it.`;
    this.sightChoice.hidden = !frame.diagram || Boolean(prediction);
    this.sights.forEach((choice, place) => (choice.ariaPressed = String(Boolean(place) === (sight !== canvas.map))));
    this.balance.show(prediction ? null : frame.balance);
    this.legend.hidden = !this.balance.element.hidden;
    this.draw(picture, sight);
  }

  /** The words and the legend come first, as the picture gets the room that they leave. */
  draw(picture, sight) {
    const { canvas } = this;
    const before = canvas.drawing;
    const legend = { legend: sight.illustrator.legendOf(picture), colours: canvas.colours };
    const hint = mapHint(sight !== canvas.map || sight.illustrator.isRoomy(canvas.room));
    this.legend.replaceChildren(...legendItems(legend, (text) => this.glossary.explain(text)), ...hint);
    canvas.show(picture, sight);
    if (before && before.picture !== picture && !this.prediction && !this.peeked && this.shown === this.frame)
      canvas.overlay.animate(canvas.drawing, before);
  }

  /** Leaves unchanged words alone, so that a screen reader does not repeat them. */
  say(box, parts) {
    const said = element("span", {}, parts);
    if (box.textContent !== said.textContent) box.replaceChildren(...said.childNodes);
  }

  cutNote({ omitted }) {
    const { isBare, size } = this.canvas.map.scene;
    const [nodes, edges] = size.map((amount) => amount.toLocaleString("en"));
    return [
      isBare && `Only what this step is about is drawn, out of ${nodes} nodes and ${edges} edges.`,
      omitted && `${omitted.toLocaleString("en")} more marks do not fit.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  renderVerdict() {
    const atEnd = this.index === this.frames.length - 1;
    const lines = this.prediction || this.shown !== this.frame ? [] : this.score.verdict(this.frame, this.words, atEnd);
    this.verdict.hidden = !lines.length;
    this.say(this.verdict, lines);
  }

  destroy() {
    this.pause();
    this.stopTheme();
    document.removeEventListener("keydown", this.onKey, true);
    this.side.chart.destroy();
    this.canvas.destroy();
    this.root.remove();
  }
}
