// The browser's end of the address bar; pages/widgets/arrival.py is the server's.
// The server says which graph and settings are on show, and the player which view. Stepping adds no history.

import { withinSafarisLimit } from "../address_writer.js";
import { actionFor } from "../player/keys.js";
import { PARTS, isAboutToRun, isRunning, onConnected, sendAddress, tellHostOfQuery } from "../streamlit.js";

const markInAddress = () => new URLSearchParams(location.search).get("arrival");
const pageInPath = () =>
  location.pathname
    .split("/")
    .at(-1)
    .replace(/^(home)?$/, "start");

/** Marks the address as one to follow. */
function followAddress() {
  const url = new URL(location.href);
  url.searchParams.set("arrival", crypto.getRandomValues(new Uint32Array(1))[0].toString(36));
  history.replaceState(history.state, "", url);
  sendAddress();
}

class Address {
  /** { page, view } */
  place = {};
  /** Whether the script runs, if it does, for something that changes neither the place nor the deck. */
  staysPut = false;
  write = withinSafarisLimit(() => this.writeNow());

  /** While the server has not yet followed the address, nothing may overwrite it. */
  get arriving() {
    return !this.told?.query || ![null, this.told.mark].includes(markInAddress());
  }

  get isBusy() {
    const isChanging = !this.staysPut && (isRunning() || isAboutToRun());
    return this.arriving || isChanging || Boolean(document.querySelector("[aria-busy=true]"));
  }

  /** Whether the server's part of the address has a parameter of this name. */
  says(name) {
    return new URLSearchParams(this.told?.query ?? "").has(name);
  }

  /** The parameter that names the graph, with which that part begins. */
  get graphQuery() {
    return this.told?.query?.split("&")[0] ?? "";
  }

  receive(data) {
    const before = this.told;
    this.told = data;
    if (["page", "query", "mark"].some((part) => data[part] !== before?.[part])) this.staysPut = false;
    if (before?.query && before.visitor !== data.visitor && !markInAddress()) {
      // The server has forgotten this visitor, and is told where they were.
      history.replaceState(null, "", this.search(before.query));
      return followAddress();
    }
    if (data.arrival && data.arrival.id !== this.followed && data.query) {
      this.followed = data.arrival.id;
      if (data.arrival.view) this.place = { page: data.page, view: data.arrival.view };
    }
    this.write();
    if (data.departure && data.departure.id !== this.departed) {
      this.departed = data.departure.id;
      this.go(data.departure.address);
    }
  }

  showView(page, view) {
    this.place = { page, view };
    this.write();
  }

  search(query) {
    return `?${query}${this.place.page === this.told.page ? `&${this.place.view}` : ""}`;
  }

  writeNow() {
    if (this.arriving || pageInPath() !== this.told.page) return false;
    const search = this.search(this.told.query);
    if (search === location.search) return false;
    history.replaceState(history.state, "", search);
    tellHostOfQuery(search);
    return true;
  }

  /** `step` is for a path that names none. With `replace`, Back skips the present address. */
  go(path, { step = "first", replace = false } = {}) {
    this.writeNow();
    const url = new URL(path, location.href);
    if (path !== "./" && !url.searchParams.has("step")) url.searchParams.set("step", step);
    history[replace ? "replaceState" : "pushState"](null, "", url);
    followAddress();
  }

  /** On to the next page or chapter (1), or back to the end of the one before (-1). */
  turn(direction) {
    const path = direction > 0 ? this.told?.after : this.told?.before;
    // A second press while the next stop is loading must not skip it.
    if (path && !this.isBusy) this.go(path, { step: direction > 0 ? "first" : "end" });
  }

  /** On a page with no steps, a clicker scrolls to its end and then goes on. */
  handleKey(event) {
    const direction = { next: 1, back: -1 }[actionFor(event)];
    if (!direction || document.querySelector(".dsf-transport:not(.dsf-still *), .dsf-editor")) return;
    event.preventDefault();
    event.stopPropagation();
    const page = document.querySelector(PARTS.main);
    const before = page?.scrollTop;
    page?.scrollBy({ top: direction * page.clientHeight * 0.8, behavior: "instant" });
    const scrolled = Math.abs(page?.scrollTop - before) > 20;
    if (!scrolled && !event.repeat) this.turn(direction);
  }
}

export const address = new Address();

addEventListener("popstate", (event) => event.isTrusted && followAddress());
addEventListener("keydown", (event) => address.handleKey(event), true);
// After a restart Streamlit reconnects in silence, and would lose the visitor's next click.
onConnected(followAddress);

// A long link comes as the fragment, which no proxy can refuse. It goes on to the server over the WebSocket.
const opened = new URL(location.href);
if (opened.searchParams.get("link") === "") {
  opened.searchParams.set("link", opened.hash.slice(1));
  history.replaceState(history.state, "", opened.search);
  followAddress();
}

export function mount(_parent, data) {
  address.receive(data);
  return { update: (next) => address.receive(next), destroy() {} };
}
