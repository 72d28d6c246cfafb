"""Plain text as HTML, with formulas typeset and the glossary's symbols explained."""

import re
from collections.abc import Iterable
from html import escape

from dsf_core.view.formulas import mathml
from dsf_core.view.texts import glossary

_EXPONENT = re.compile(r"\^(?:\(([^()]*)\)|(\w))")


def raised(text: str) -> str:
    """For plotly, which reads no MathML. Exponents are written n^ε or n^(4/5)."""
    return _EXPONENT.sub(lambda match: f"<sup>{match[1] or match[2]}</sup>", escape(text, quote=False))


def typeset(text: str) -> str:
    """Our own wording, with formulas between dollar signs."""
    return "".join(mathml(part) if place % 2 else escape(part) for place, part in enumerate(text.split("$")))


def explained(text: str) -> str:
    entries = list(glossary().values())
    pattern = re.compile("|".join(f"({entry['pattern']})" for entry in entries))
    parts, done = [], 0
    for match in pattern.finditer(text):
        meaning = escape(entries[(match.lastindex or 1) - 1]["meaning"])
        term = f'<span class="why-term" tabindex="-1" data-meaning="{meaning}">{escape(match[0])}</span>'
        parts += [escape(text[done : match.start()]), term]
        done = match.end()
    return "".join([*parts, escape(text[done:])])


def table(kind: str, caption: str, columns: Iterable[str], rows: Iterable[str]) -> str:
    """`rows` are HTML already."""
    head = "".join(f'<th scope="col">{escape(column)}</th>' for column in columns)
    return (
        f'<table class="why-table {kind}" aria-label="{escape(caption)}">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    )
