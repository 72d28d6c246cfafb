// The buttons, the speed and the scrubber. They only ask the player to move.

import { button, element, icon, iconButton } from "../dom.js";
import { preference, setPreference } from "../preferences.js";
import { leastFont, textWidth } from "../drawing/ruler.js";
import { placeNames } from "./phase_marks.js";
import { actionFor } from "./keys.js";

const SPEEDS = [0.5, 1, 2, 4];
const PACES = [
  ["Highlights", "Each idea once, where it first has real work, and then each purchase"],
  ["Every step", "All steps of every iteration"],
];

export class Transport {
  constructor(player) {
    this.player = player;
    this.buttons = {
      first: iconButton("first", "First step", () => player.first()),
      back: iconButton("back", "Back", () => this.move("back")),
      play: iconButton("play", "Play", () => player.togglePlay()),
      next: iconButton("next", "Next", () => this.move("next")),
      skip: iconButton("skip", "Next iteration (N)", () => player.nextIteration()),
      last: iconButton("last", "Last step", () => player.last()),
    };
    this.paces = PACES.map(([label, title], place) => button(label, () => player.setPace(place > 0), { title }));
    this.paceChoice = element("div", { class: "dsf-modes", role: "group", "aria-label": "Pace" }, this.paces);
    this.buttons.next.classList.add("dsf-primary");
    for (const [name, one] of Object.entries(this.buttons)) one.dataset.move = name;
    this.speed = element(
      "select",
      { "aria-label": "Speed", title: "Speed", onchange: () => this.changeSpeed() },
      SPEEDS.map((speed) =>
        element("option", { value: speed, selected: speed === preference("speed", 1) }, `${speed}×`),
      ),
    );
    this.range = element("input", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      oninput: () => player.seek(+this.range.value),
    });
    this.phases = element("div", { class: "dsf-phases", "aria-hidden": "true" });
    new ResizeObserver(([{ contentRect }]) => {
      this.room = contentRect.width;
      this.namePhases();
    }).observe(this.phases);
    this.counter = element("span", { class: "dsf-counter" });
    this.element = element(
      "div",
      { class: "dsf-transport" },
      element("div", { class: "dsf-step-buttons" }, Object.values(this.buttons)),
      this.speed,
      element("div", { class: "dsf-scrubber" }, this.range, this.phases),
      this.counter,
      this.paceChoice,
    );
  }

  /** Marks the scrubber with one stretch for each run of frames in the same phase. */
  setFrames(frames) {
    this.frames = frames;
    const [{ sequence }, everyStep] = [this.player, this.player.view.pace === "every"];
    this.paceChoice.hidden = !sequence.hasPaces;
    this.paces.forEach((choice, place) => (choice.ariaPressed = String(place > 0 === everyStep)));
    this.buttons.skip.hidden = !everyStep || !sequence.nextIteration(frames[0], frames);
    this.range.max = frames.length - 1;
    this.starts = frames.flatMap((frame, at) => (frame.phase === frames[at - 1]?.phase ? [] : [at]));
    this.phases.replaceChildren(
      ...this.starts.map((start, place) => {
        const { phase } = frames[start];
        const onclick = () => this.player.seek(start);
        const stretch = element("div", { title: phase, onclick }, element("span", {}, phase));
        stretch.style.width = `${(100 * ((this.starts[place + 1] ?? frames.length) - start)) / frames.length}%`;
        return stretch;
      }),
    );
    this.range.style.setProperty("--steps", frames.length);
  }

  namePhases() {
    if (!this.room || this.current === undefined) return;
    const { frames, starts, room } = this;
    const edges = [...starts, frames.length].map((start) => (start / frames.length) * room);
    const stretches = starts.map((start, place) => ({
      start: edges[place],
      end: edges[place + 1],
      width: textWidth(frames[start].phase, leastFont(this.player.canvas.size)),
    }));
    placeNames(stretches, this.current, room).forEach((left, place) => {
      const stretch = this.phases.children[place];
      stretch.classList.toggle("dsf-current", place === this.current);
      stretch.firstChild.hidden = left === undefined;
      Object.assign(stretch.firstChild.style, { left: `${left}px`, width: `${stretches[place].width}px` });
    });
  }

  show() {
    const { index, view, deck, autoplay } = this.player;
    const last = this.frames.length - 1;
    this.range.value = index;
    this.range.setAttribute("aria-valuetext", `${index + 1} of ${last + 1}, ${this.frames[index].phase}`);
    this.counter.textContent = `${index + 1} / ${last + 1}`;
    this.current = this.starts.findLastIndex((start) => start <= index);
    this.namePhases();
    // Not `disabled`, which would drop the keyboard's focus at either end.
    const [isFirst, isLast] = [index === 0, index === last && !view.asking];
    const spent = { first: isFirst, back: isFirst && !deck.hasPrevious, next: isLast && !deck.next, last: isLast };
    for (const [name, isSpent] of Object.entries(spent)) this.buttons[name].setAttribute("aria-disabled", isSpent);
    this.buttons.next.title = (isLast && deck.next) || "Next";
    this.buttons.next.toggleAttribute("data-leaves", Boolean(isLast && deck.next));
    this.buttons.skip.setAttribute(
      "aria-disabled",
      !this.player.sequence.nextIteration(this.frames[index], this.frames),
    );
    const label = autoplay.isOn ? "Pause" : "Play";
    if (this.buttons.play.title === label) return;
    Object.assign(this.buttons.play, { title: label, ariaLabel: label }).replaceChildren(icon(label.toLowerCase()));
  }

  changeSpeed() {
    setPreference("speed", +this.speed.value);
    if (this.player.autoplay.isOn) this.player.autoplay.stay();
  }

  /**
   * A key that is held down stops at either end; only a new press goes on to what lies beyond.
   * No key leaves an exercise, as one too many would take its result out of sight.
   */
  handleKey(event) {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    this.move(action, event.repeat || Boolean(this.player.deck.exercise));
  }

  move(action, stays = false) {
    const { index, prediction } = this.player;
    const beyond = { next: index === this.frames.length - 1 && !prediction && 1, back: index === 0 && -1 }[action];
    if (!beyond) this.player[action]();
    else if (!stays) this.player.onLeave(beyond);
  }
}
