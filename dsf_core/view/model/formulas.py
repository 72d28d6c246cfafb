"""Formulas, written as they read in plain text, as MathML.

x_e, z_ie and Σ_(e∈P) have subscripts, and n^ε, n^(4/5) and α² exponents. A slash between two terms with no space
makes a fraction, as in 2c(H)/g, and √(8/k) is a root. Letters are variables unless they spell a word.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from latex2mathml.converter import convert

_TOKEN = re.compile(r"\|[^|]+\||\d+(?:[.,]\d+)*|[A-Za-z]+|.")
_SHORT_WORDS = {"opt", "min", "max", "ln", "log", "LP", "on", "the", "for", "all", "and", "of", "to"}
_OPERATORS = {
    **{sign: sign for sign in "+=<>,"},
    "/": r"\text{/}",
    "−": "-",
    "·": r"\cdot ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≈": r"\approx ",
    "∈": r"\in ",
    "∋": r"\ni ",
    "…": r"\dots ",
    "Σ": r"\sum ",
}
_SIGNS = set(_OPERATORS.values())
_ESCAPED = {"#": r"\#", "{": r"\{", "}": r"\}"}
_SCRIPTS = {"²": "^{2}", "³": "^{3}", "′": r"\text{′}"}


@lru_cache(maxsize=1024)
def mathml(formula: str, displayed: bool = False) -> str:
    markup = convert(latex(formula), display="block" if displayed else "inline")
    # In italics these look like a and y, and WebKit slants a lone letter whatever the stylesheet says.
    markup = re.sub("<mi>(?=[αγ]<)", '<mi class="dsf-greek" mathvariant="normal">', markup)
    return markup.replace("<math ", '<math class="dsf-math" ', 1)


def program_mathml(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    return [[mathml(cell, displayed=True) if cell else "" for cell in row] for row in rows]


def latex(formula: str) -> str:
    return _sequence(_TOKEN.findall(formula)[::-1], in_script=False)


def _sequence(tokens: list[str], in_script: bool) -> str:
    """`tokens` is a stack, which is used up as far as the next unmatched bracket."""
    pieces: list[str] = []
    while tokens and tokens[-1] != ")":
        if tokens[-1] == " ":
            tokens.pop()
            between_words = pieces and tokens and (_is_word(tokens[-1]) or pieces[-1].startswith(r"\text"))
            pieces += [r"\ "] if between_words and tokens[-1] not in _OPERATORS and pieces[-1] not in _SIGNS else []
        elif tokens[-1] in _OPERATORS:
            pieces.append(_with_scripts(_OPERATORS[tokens.pop()], tokens))
        else:
            term = _term(tokens, in_script)
            if tokens[-1:] == ["/"] and not in_script:
                tokens.pop()
                term = [rf"\frac{{{_bare(term)}}}{{{_bare(_term(tokens, in_script))}}}"]
            pieces.append("".join(term))
    return "".join(pieces)


def _term(tokens: list[str], in_script: bool) -> list[str]:
    """The atoms that are written together, with no space or sign between them."""
    atoms = []
    while tokens and tokens[-1] not in (" ", ")", *_OPERATORS):
        atoms.append(_with_scripts(_atom(tokens, in_script), tokens))
    return atoms


def _atom(tokens: list[str], in_script: bool) -> str:
    token = tokens.pop()
    if token == "(":
        inner = _sequence(tokens, in_script)
        tokens.pop()
        return rf"\left({inner}\right)" if r"\frac" in inner else f"({inner})"
    if token == "√":
        return rf"\sqrt{{{_bare([_atom(tokens, in_script)])}}}"
    if token[0] == "|":
        return rf"\text{{|}}{latex(token[1:-1])}\text{{|}}"
    if _is_word(token) or (token[0].isdigit() and "," in token):
        return rf"\text{{{token}}}"
    return _ESCAPED.get(token, token)


def _with_scripts(base: str, tokens: list[str]) -> str:
    while tokens and tokens[-1] in ("_", "^", *_SCRIPTS):
        mark = tokens.pop()
        base += _SCRIPTS.get(mark) or f"{mark}{{{_bare([_atom(tokens, in_script=True)])}}}"
    return base


def _bare(atoms: Sequence[str]) -> str:
    """Brackets around a whole numerator, root or exponent were only there for plain text."""
    bracketed = re.fullmatch(r"(?:\\left)?\((.*?)(?:\\right)?\)", atoms[0]) if len(atoms) == 1 else None
    return bracketed[1] if bracketed else "".join(atoms)


def _is_word(token: str) -> bool:
    return token in _SHORT_WORDS or (token.isalpha() and len(token) > 3)
