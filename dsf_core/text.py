"""How numbers, pairs and lists are written in messages and captions."""

import math
from collections.abc import Iterable, Sequence


def number(value: float, digits: int = 4) -> str:
    """Write a number with about `digits` significant digits, never rounding away its whole part."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.1f}".removesuffix(".0")
    return f"{value + 0.0:.{digits}g}"


def numbers_apart(one: float, other: float) -> tuple[str, str]:
    """Both numbers, with as many digits as it takes to tell them apart."""
    written = ((number(one, digits), number(other, digits)) for digits in range(4, 18))
    return next((texts for texts in written if texts[0] != texts[1]), (number(one), number(other)))


def count(amount: int, noun: str, plural: str | None = None) -> str:
    """Write "1 pair" or "3 pairs"."""
    return f"{amount:,} {noun if amount == 1 else plural or noun + 's'}"


def listing(items: Iterable[str], limit: int = 5) -> str:
    """Write "a, b and c", or "a, b and 7 more" for a long list."""
    words = list(items)
    if len(words) > limit:
        words = [*words[: limit - 1], f"{len(words) - limit + 1:,} more"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def pair_text(pair: Sequence[str | Sequence[str]]) -> str:
    """Write a pair as (s, t) and a setpair as ({a, b}, {c})."""
    ends = (end if isinstance(end, str) else "{" + ", ".join(end) + "}" for end in pair)
    return f"({', '.join(ends)})"


def pairs_text(pairs: Iterable[Sequence[str | Sequence[str]]], limit: int = 4) -> str:
    return listing(map(pair_text, pairs), limit)


def edge_text(source: str, target: str, directed: bool = True) -> str:
    return f"{source} {'→' if directed else '–'} {target}"
