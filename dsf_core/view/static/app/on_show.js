// @ts-check
// Names in <html data-shows> what the page holds, for the stylesheets.
//
// They could ask that with :has(), but then the browser would restyle the whole page at every step.

import { PARTS } from "../streamlit.js";

const SHOWN = {
  player: ".dsf-player",
  steps: ".dsf-player:not(.dsf-still)",
  toolbar: ".st-key-toolbar",
  "needed-toolbar": ".dsf-editor, .st-key-needs-toolbar",
  "way-back": ".dsf-way-back:not([hidden])",
  "carry-on": ".dsf-carry-on:not([hidden])",
  "side-menu": PARTS.sideMenuCloser,
};

function update() {
  const shown = Object.entries(SHOWN).filter(([, selector]) => document.querySelector(selector));
  const [{ dataset }, names] = [document.documentElement, shown.map(([name]) => name).join(" ")];
  if (dataset.shows !== names) dataset.shows = names;
}

new MutationObserver(update).observe(document.body, {
  subtree: true,
  childList: true,
  attributeFilter: ["hidden", "aria-expanded", "class"],
});
update();
