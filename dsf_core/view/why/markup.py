"""Plain text as HTML, with formulas typeset and the glossary's symbols explained."""

import re
from collections.abc import Iterable
from html import escape

from dsf_core.view.model.formulas import mathml
from dsf_core.view.model.words import Words

_EXPONENT = re.compile(r"\^(?:\(([^()]*)\)|(\w))")


def raised(text: str) -> str:
    """For plotly, which reads no MathML. Exponents are written n^ε or n^(4/5)."""
    return _EXPONENT.sub(lambda match: f"<sup>{match[1] or match[2]}</sup>", escape(text, quote=False))


def typeset(text: str) -> str:
    """Our own wording, with its formulas as MathML."""
    words, parts, done = Words.of(text), [], 0
    for start, end, _ in words.spans:
        parts += [escape(words[done:start]), mathml(words[start:end])]
        done = end
    return "".join([*parts, escape(words[done:])])


def explained(text: str) -> str:
    """Plain text, whose symbols the browser's glossary will explain."""
    return f'<span class="why-words">{escape(text)}</span>'


def table(kind: str, caption: str, columns: Iterable[str], rows: Iterable[str]) -> str:
    """`rows` are HTML already."""
    head = "".join(f'<th scope="col">{escape(column)}</th>' for column in columns)
    return (
        f'<table class="why-table {kind}" aria-label="{escape(caption)}">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    )
