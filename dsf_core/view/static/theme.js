// Light or dark.

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The theme of the page around `node`: that of the nearest painted background, else the system's. */
function surroundingTheme(node) {
  for (let box = node.parentElement; box; box = box.parentElement) {
    const [red, green, blue, alpha = 1] = (getComputedStyle(box).backgroundColor.match(/[\d.]+/g) ?? []).map(Number);
    if (alpha > 0.5 && blue !== undefined) return red + green + blue < 384 ? "dark" : "light";
  }
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

/** Gives `node` the palette as CSS variables, now and whenever the page's theme changes. Returns a stop function. */
export function followTheme(node, themes, onChange) {
  let current;
  const check = () => {
    const theme = surroundingTheme(node);
    if (theme === current) return;
    current = node.dataset.theme = theme;
    for (const [name, colour] of Object.entries(themes[theme])) node.style.setProperty(`--dsf-${name}`, colour);
    onChange(themes[theme]);
  };
  check();
  // Streamlit announces no change of theme.
  const timer = setInterval(check, 500);
  return () => clearInterval(timer);
}

/** `share` of one #rrggbb colour, and the rest of another. */
export function mix(colour, other, share) {
  const channel = (hex, at) => parseInt(hex.slice(at, at + 2), 16);
  const blend = (at) => Math.round(channel(colour, at) * share + channel(other, at) * (1 - share));
  return `#${[1, 3, 5].map((at) => blend(at).toString(16).padStart(2, "0")).join("")}`;
}

export const roleColour = (role, colours) => mix(colours[role.colour], colours.paper, role.tint);
