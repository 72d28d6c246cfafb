"""A typed line as tokens, once the decoration of slides, chats and LaTeX is off."""

import re
from typing import NamedTuple

NUMBER = r"-?(?:\d++(?:\.\d*+)?|\.\d++)(?:[eE][+-]?\d++)?"
UNITS = "km|kms|miles?|mi|min|mins|minutes|hours|euros?|eur|usd|dollars|units"
_QUOTED = r'"[^"]++"|“[^“”]++”|(?<!\w)\'[^\']++\'(?!\w)'
_MARKUP = {
    r" ?& ?(?=[^\\]{0,200}\\)": ", ",
    r"\\xrightarrow\{([^{}]*+)\}": r" -\1-> ",
    r"\\(?:to|(?:long)?[rR]ightarrow|mapsto)(?![a-z])": "->",
    r"\\[lL]eftrightarrow(?![a-z])": "<->",
    r"\\(?:gets|leftarrow)(?![a-z])": "<-",
    r"\\(?:text|math|emph)[a-z]*+\{([^{}]*+)\}|(?<=_)\{(\w++)\}|\\([{}])|(?<![\w*])\*(\w[^*]*+)\*(?!\*)": r"\1\2\3\4",
    r"\\(?:(?:begin|end)\{\w++\}|item\b|hline\b|q?quad\b|[\\,;()\[\] ])": " ",
    r"\*\*++|`": "",
}
_LEAD = re.compile(
    r"(?:[-*+•◦▪–>] |\(?(?:\d++|[a-z])\) |\d++\. (?![\d. ]++$)|(?:[cwd]|cost|weight)(?=\(\w++,))(?![-=<>→])"
)
_SHAFT = "[-=–—−~]"
# Word's AutoCorrect makes its arrows of private characters.
_KINDS = {
    "w": rf"{_QUOTED}|(?<=\w)\([^\W\d]++\)|(?<=\w )\([^\W\d]++(?> [^\W\d]++)*+\)",
    "=": rf"<{_SHAFT}++>|[↔⟷⇄⇔\uf0f3]",
    "<": rf"<{_SHAFT}++|[←⟵⇐\uf0df\uf0e7]",
    ">": rf"(?<!{_SHAFT})(?:{_SHAFT}++ ?[(\[]?{NUMBER}[)\]]? ?)?{_SHAFT}++ ?>|[→⟶⇒➔➜➝↦\uf0e0\uf0e8]|(?<= )>(?= )",
    "t": r"(?<= )(?:(?:goes|leads|connects) )?to(?= )",
    "f": r"(?<!\S)(?i:(?:there is )?(?:an? )?(?:edge|arc|road|link) )?(?i:from)(?= )",
    "k": r"(?<![^\s(\[{])(?i:(?:(?:with|at|of|has) (?:a )?)?"
    r"(?:cost(?:s|ing)?|weight|length|dist(?:ance)?|(?<!, )w|w(?==))(?: of| is)?)(?=(?: ?[:=] ?| )[-$€£.]?\d)",
    "-": rf"(?<= )--?{NUMBER}--?(?= )|(?<!\S)[-−]++(?!\S)|--++|[–—]",
    ".": r",(?! )",
    ",": r"[,;|]",
    ":": r":(?!//)|=",
    "(": r"[(\[{]",
    ")": r"[)\]}]",
}
# No mark starts at a space, a digit or within a word, and saying so saves trying each there.
_MARK = re.compile(r"(?=[^\w\s]|(?<!\w)[a-zA-Z])(?:" + "|".join(f"({pattern})" for pattern in _KINDS.values()) + ")")
_AT_QUOTES = re.compile(f"({_QUOTED})")
_SPACED = re.compile(rf"({_QUOTED})|(\S++)")
_WORD = re.compile(rf"([$€£]?{NUMBER}(?:[$€£]|{UNITS})?(?!\S))|\S++")


class Tokens(NamedTuple):
    """`kinds` has a letter for each of the `spans` in `text`, so that a grammar can be written as patterns of them.

    w is a word, n a number, k a word that announces a cost, f "from" and t "to". > < and = are arrows, and - a dash.
    A full stop stands for a comma with no space after it. The other marks stand for themselves and their like.
    """

    text: str
    kinds: str
    spans: list[tuple[int, int]]

    def part(self, start: int, end: int | None = None) -> "Tokens":
        return Tokens(self.text, self.kinds[start:end], self.spans[start:end])

    @property
    def written(self) -> str:
        text = self.text[self.spans[0][0] : self.spans[-1][1]] if self.spans else ""
        return text[1:-1] if len(self.spans) == 1 and _AT_QUOTES.fullmatch(text) else text

    @property
    def words(self) -> list[str]:
        text = self.text[self.spans[0][0] : self.spans[-1][1]]
        return [quoted[1:-1] or word for quoted, word in _SPACED.findall(text)]


def undecorated(line: str) -> str:
    """With single spaces, and without a comment, markup, a bullet or a number. What is in quotes stays as it is."""
    parts = _AT_QUOTES.split(line.strip())
    is_formula = "$" in line and re.search(r"\S\$(?!\w)|\\", "x".join(parts[::2]))
    for at in range(0, len(parts), 2):
        part = parts[at].replace("$", "") if is_formula else parts[at]
        for pattern, plain in _MARKUP.items() if re.search(r"[\\*`{]", part) else ():
            part = re.sub(pattern, plain, part)
        parts[at], *comment = re.split(" # | // ", re.sub(r"\s++", " ", part), maxsplit=1)
        if comment:
            del parts[at + 1 :]
            break
    text = "".join(parts).strip()
    return text[lead.end() :] if (lead := _LEAD.match(text)) else text


def tokens_of(text: str) -> Tokens:
    found, end, letters = [], 0, [*_KINDS]
    for mark in (*_MARK.finditer(text), None):
        words = _WORD.finditer(text, end, mark.start() if mark else len(text))
        found += [("n" if word[1] else "w", word.span()) for word in words]
        if mark:
            found.append((letters[(mark.lastindex or 1) - 1], mark.span()))
            end = mark.end()
    return Tokens(text, "".join(kind for kind, _ in found), [span for _, span in found])
