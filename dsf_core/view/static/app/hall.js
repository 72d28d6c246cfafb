// @ts-check
// The buttons beside the app's menu, on every page; pages/widgets/hall.py is the server's end.

import { button, element } from "../dom.js";
import { ProgressMenu } from "../learner/progress.js";
import { callMenu, followModes, modeButtons } from "../modes.js";
import { readView } from "../player/view.js";
import { PARTS } from "../streamlit.js";
import { NOT_KEPT, StopList } from "../talk/stops.js";
import { TALK_CHANGED, store } from "../talk/store.js";
import { followTheme } from "../theme.js";
import { lastView, leaveAt } from "./last_views.js";
import "./on_show.js";

/**
 * @typedef {object} Told
 * @property {string} page
 * @property {import("../deck.js").Look["themes"]} themes
 * @property {{ stops: number, remark: number, title: number }} limits
 * @property {{ address?: string, title?: string, problem?: string, lacks?: string } | null} here
 * This place, as a stop. One that `lacks` something of the page shows the graph alone.
 * @property {string} revision That of the talk which the server has.
 * @property {{ id: string, talk: import("../talk/store.js").Talk } | null} offer
 */
/** @typedef {{ send: (name: string, value: unknown) => void, address: typeof import("./address.js").address }} Host */

const TALK = { page: "talk" };
const LEARNERS_PAGES = ["start", "lesson", "practice"];
const [SAYING_MILLISECONDS, TYPING_MILLISECONDS] = [6000, 700];

let [taken, lastPage] = ["", ""];

/** The number of the stop at which the talk was left, if it is under way. */
const stopLeftAt = () => Number(readView(lastView(TALK) ?? "").step?.match(/^stop-(\d+)/)?.[1] ?? 0);

/** @returns {any} */
const shownPlayer = () => /** @type {any} */ (document.querySelector(".dsf-player"))?.player;

/** The toolbar needs a background of its own while it lies over the picture. */
const sharePaper = (/** @type {Record<string, string>} */ { paper }) =>
  document.documentElement.style.setProperty("--dsf-page-paper", paper);

/** On a phone, the menu would go on covering the page that was chosen from it. */
function closePhoneMenu(/** @type {MouseEvent} */ { target }) {
  const closer = document.querySelector(PARTS.sideMenuCloser);
  if (target instanceof Element && target.closest(PARTS.sideMenuLink) && closer instanceof HTMLElement) closer.click();
}

class Hall {
  /**
   * @param {HTMLElement} parent
   * @param {Told} told
   * @param {Host} host
   */
  constructor(parent, told, host) {
    this.told = told;
    this.host = host;
    this.stops = new StopList(told.limits, (number) => this.present(`step=stop-${number}`));
    this.back = button("", () => this.present(lastView(TALK) ?? ""), { class: "dsf-button dsf-primary dsf-way-back" });
    this.add = button("Add to talk", () => this.addStop(), { title: "Make this step a stop of your own talk" });
    this.opener = button("", () => this.toggleList(), { "aria-expanded": "false" });
    this.status = element("p", { role: "status" });
    const options = button("Options", () => callMenu(), { class: "dsf-button dsf-caller dsf-options-toggle" });
    this.stopping = new AbortController();
    const { signal } = this.stopping;
    this.progress = new ProgressMenu(signal);
    const tools = element("div", { class: "dsf-hall-tools" }, this.progress.element, this.add, this.opener);
    const parts = [this.back, tools, modeButtons(), options, this.status, this.stops.element];
    this.root = parent.appendChild(element("div", { class: "dsf dsf-hall" }, ...parts));
    const stops = [followTheme(this.root, told.themes, sharePaper), followModes(this.root, () => {})];
    // The menu must fold before it would run under these buttons.
    const sizes = new ResizeObserver(() =>
      document.documentElement.style.setProperty("--dsf-hall-width", `${this.root.offsetWidth}px`),
    );
    sizes.observe(this.root);
    stops.push(() => sizes.disconnect());
    addEventListener("click", closePhoneMenu, { signal });
    signal.addEventListener("abort", () => stops.forEach((stop) => stop()));
    addEventListener(TALK_CHANGED, () => this.render(), { signal });
    addEventListener("pointerdown", ({ target }) => this.root.contains(target) || this.toggleList(false), { signal });
    addEventListener("pointerdown", () => this.status.matches(".dsf-warning") && this.say(""), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.toggleList(false), { signal });
    // After a click with the mouse, the keys should go on stepping.
    this.root.addEventListener("click", (/** @type {MouseEvent} */ { detail, target }) => {
      const isInPanel = [this.stops.element, this.progress.panel].some((one) => !one.hidden || one.contains(target));
      if (detail && !isInPanel) shownPlayer()?.focus();
    });
    this.update(told);
  }

  /** @param {Told} told */
  update(told) {
    if (told.page !== this.told.page) this.say("");
    // A phone's Options were those of the page that has been left.
    if (told.page !== lastPage && this.root.matches(".dsf-phone")) callMenu(false);
    lastPage = told.page;
    this.told = told;
    if (told.offer && told.offer.id !== taken) {
      taken = told.offer.id;
      store.replace(told.offer.talk);
      // The former talk may be on show for a moment yet, and may even be the same.
      shownPlayer()?.follow({});
      leaveAt(TALK);
      if (!store.isKept) this.say(NOT_KEPT, true);
    }
    this.render();
  }

  render() {
    const { length } = store.talk.stops;
    const isAway = this.told.page !== "talk";
    if (!length) leaveAt(TALK);
    this.back.hidden = !isAway || !stopLeftAt() || stopLeftAt() > length;
    this.back.textContent = `Back to stop ${stopLeftAt()}`;
    this.progress.element.hidden = !LEARNERS_PAGES.includes(this.told.page);
    this.add.hidden = !this.told.here;
    this.opener.hidden = isAway && !length && !store.earlier.length && !store.former.length;
    this.opener.textContent = `Stops (${length})`;
    if (!this.stops.element.hidden) this.stops.show();
    clearTimeout(this.sending);
    this.sending = setTimeout(() => this.send(), store.typing ? TYPING_MILLISECONDS : 0);
  }

  /** Only the page Talk needs it, so no other is sent the talk. */
  send() {
    const { page, revision, offer } = this.told;
    if (page === "talk" && (revision !== store.revision || offer))
      this.host.send("talk", { text: store.text, revision: store.revision, taken });
  }

  addStop() {
    const { address, title, problem, lacks } = this.told.here ?? {};
    const { stops } = store.talk;
    if (problem || !address) return this.say(problem ?? "");
    if (this.host.address.isBusy) return this.say("The page is still loading. Try again in a moment.");
    if (stops.length >= this.told.limits.stops)
      return this.say(`Stop ${stops.length + 1} was not added: a talk has at most ${this.told.limits.stops} stops.`);
    const player = shownPlayer();
    // A projector has other room than this window, and might by itself choose the other picture.
    const view =
      player && !player.deck.still && player.views.query({ ...player.view, picture: player.stage.chosenPicture });
    const stop = { address: [address, view].filter(Boolean).join("&").replace("?&", "?"), remark: "" };
    if (stop.address === stops.at(-1)?.address) return this.say(`This is stop ${stops.length} already.`);
    const shows = player ? player.views.shownBy(player.view).title : "the graph alone";
    store.change({ stops: [...stops, { ...stop, title: `${title}: ${shows}` }] });
    const added = `Added as stop ${stops.length + 1}`;
    if (!store.isKept) return this.say(`${added}, but only until this tab closes or reloads. ${NOT_KEPT}`, true);
    if (lacks)
      return this.say(
        `${added}, which shows the graph alone, without ${lacks}. There, Open in the app leads here.`,
        true,
      );
    const asks = player?.view.asking ? "It asks its question first. " : "";
    const tells =
      player?.frame.question && player.view.predict && !asks ? "It shows the answer, and does not ask. " : "";
    return this.say(`${added}. ${asks}${tells}Write your remark under Stops.`);
  }

  /**
   * A warning stays until the next click.
   * @param {string} text
   */
  say(text, isWarning = false) {
    this.status.textContent = text;
    this.status.classList.toggle("dsf-warning", isWarning);
    clearTimeout(this.saying);
    if (text && !isWarning) this.saying = setTimeout(() => this.say(""), SAYING_MILLISECONDS);
  }

  toggleList(isOpen = this.stops.element.hidden) {
    if (!isOpen && this.stops.element.contains(document.activeElement)) this.opener.focus();
    this.stops.element.hidden = !isOpen;
    this.opener.ariaExpanded = String(isOpen);
    if (!isOpen) return;
    this.say("");
    this.stops.show();
    this.stops.element.focus({ preventScroll: true });
    if (this.told.page !== "talk") this.stops.list.scrollTop = this.stops.list.scrollHeight;
  }

  /** @param {string} view */
  present(view) {
    this.toggleList(false);
    callMenu(false);
    this.host.address.go(`talk?${view}`);
    shownPlayer()?.focus();
  }

  destroy() {
    this.stopping.abort();
    clearTimeout(this.sending);
  }
}

/**
 * @param {HTMLElement} parent
 * @param {Told} told
 * @param {Host} host
 */
export const mount = (parent, told, host) => new Hall(parent, told, host);
