// Any text as LaTeX that needs no package and no particular font encoding.

const TEXT = {
  "\\": "\\textbackslash{}",
  "{": "\\{",
  "}": "\\}",
  "%": "\\%",
  "#": "\\#",
  "&": "\\&",
  _: "\\_",
  $: "{\\char36}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "{`}",
  "'": "{'}",
  "-": "{-}",
  ",": "{,}",
  "–": "\\textendash{}",
  "—": "\\textemdash{}",
  "…": "\\dots{}",
  "‘": "{`}",
  "’": "{'}",
  "“": "{``}",
  "”": "{''}",
  ß: "\\ss{}",
  æ: "\\ae{}",
  Æ: "\\AE{}",
  œ: "\\oe{}",
  Œ: "\\OE{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  ł: "\\l{}",
  Ł: "\\L{}",
  ı: "\\i{}",
};
const MATH = {
  "′": "{}^\\prime",
  "″": "{}^{\\prime\\prime}",
  "²": "{}^2",
  "³": "{}^3",
  "−": "-",
  ℓ: "\\ell",
  "·": "\\cdot",
  "×": "\\times",
  "→": "\\rightarrow",
  "←": "\\leftarrow",
  "≤": "\\leq",
  "≥": "\\geq",
  "≠": "\\neq",
  "≈": "\\approx",
  "∞": "\\infty",
  "√": "\\surd",
  "∈": "\\in",
  "∪": "\\cup",
  "∩": "\\cap",
  α: "\\alpha",
  β: "\\beta",
  γ: "\\gamma",
  δ: "\\delta",
  ε: "\\varepsilon",
  λ: "\\lambda",
  μ: "\\mu",
  π: "\\pi",
  ρ: "\\rho",
  σ: "\\sigma",
  τ: "\\tau",
  Δ: "\\Delta",
  Σ: "\\Sigma",
  Ω: "\\Omega",
};
const ACCENTS = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030a": "r",
  "\u030b": "H",
  "\u030c": "v",
  "\u0327": "c",
};
const CLUSTER = /\P{M}\p{M}*|\p{M}+/gu;
// Words of other scripts are kept whole, and together, since their letters join and may run from right to left.
const FOREIGN_WORD = /(?:(?![\p{sc=Latin}\p{sc=Common}\p{sc=Inherited}])\p{L}\p{M}*)+/u.source;
const PIECE = new RegExp(`${FOREIGN_WORD}(?: ${FOREIGN_WORD})*|${CLUSTER.source}`, "gu");

/** LaTeX for one character with its accent, or undefined if the standard fonts lack it. */
function known(piece) {
  if (Object.hasOwn(TEXT, piece)) return TEXT[piece];
  if (Object.hasOwn(MATH, piece)) return `\\ensuremath{${MATH[piece]}}`;
  if (/^[ -~]$/.test(piece)) return piece;
  const [, letter, mark] = piece.normalize("NFD").match(/^([A-Za-z])(\p{M})$/u) ?? [];
  return ACCENTS[mark] && `\\${ACCENTS[mark]}{${letter === "i" ? "\\i" : letter}}`;
}

/** `drawn(piece)` gives the LaTeX for what pdflatex has no font for. The result is ASCII, on one line. */
export function texText(text, drawn) {
  const visible = text.replace(/[\s\p{Cc}]/gu, " ").replace(/\p{Cf}/gu, "");
  return visible.replace(PIECE, (piece) => known(piece) ?? drawn(piece));
}
