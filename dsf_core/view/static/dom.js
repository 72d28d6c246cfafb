// Text only ever enters the page as text nodes, so nothing that a user typed can become markup.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat().filter((child) => child != null && child !== false));
  return node;
}

export function svgElement(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat());
  return node;
}

const ICONS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  back: "M15 5l-7 7 7 7",
  play: "M7 4.5v15l12-7.5z",
  pause: "M8 5v14M16 5v14",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5l9 7-9 7z",
  skip: "M5 5l7 7-7 7M12 5l7 7-7 7",
  menu: "M4 6h16M4 12h16M4 18h16",
  up: "M5 15l7-7 7 7",
  down: "M5 9l7 7 7-7",
  remove: "M6 6l12 12M18 6L6 18",
  fit: "M12 3v4M12 17v4M3 12h4M17 12h4M12 9a3 3 0 1 0 0 6a3 3 0 1 0 0-6",
  fullscreen: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

export function icon(name) {
  return svgElement(
    "svg",
    { viewBox: "0 0 24 24", class: "dsf-icon", "aria-hidden": "true" },
    svgElement("path", { d: ICONS[name] }),
  );
}

export function button(label, onclick, attributes = {}) {
  return element("button", { type: "button", class: "dsf-button", onclick, ...attributes }, label);
}

export function iconButton(name, label, onclick) {
  return button(icon(name), onclick, { "aria-label": label, title: label, class: "dsf-button dsf-square" });
}

export function table({ title, columns, rows, current }) {
  const cells = (row) => row.map((cell, place) => element(place ? "td" : "th", { scope: !place && "row" }, cell));
  return element(
    "table",
    { class: "dsf-table" },
    element("caption", {}, title),
    element(
      "thead",
      {},
      element(
        "tr",
        {},
        columns.map((column) => element("th", { scope: "col" }, column)),
      ),
    ),
    element(
      "tbody",
      {},
      rows.map((row, place) => element("tr", { "aria-current": place === current && "true" }, cells(row))),
    ),
  );
}

/** Scrolls `box` alone, where scrollIntoView would move the whole page too. */
export function revealWithin(box, child) {
  if (!child) return;
  const outer = box.getBoundingClientRect();
  const inner = child.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
  }
}

const KEEP_FILE_MILLISECONDS = 60_000;

export function download(file, name) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MILLISECONDS);
}

/** The start of a file's name, from a title that anyone may have written. */
export function fileStem(title, otherwise) {
  const words = (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [otherwise]).slice(0, 6);
  return [...words.join("-")].slice(0, 50).join("");
}

/** A file that we wrote, which Windows' Notepad may have saved again as UTF-16. */
export async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8").decode(bytes);
}
