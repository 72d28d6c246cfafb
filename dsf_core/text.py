"""How numbers, pairs and lists are written in messages and captions."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal


def number(value: float, digits: int = 4) -> str:
    """Write a number with about `digits` significant digits, never rounding away its whole part."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.1f}".removesuffix(".0")
    return f"{value + 0.0:.{digits}g}"


def numbers_apart(*values: float, digits: int = 4) -> tuple[str, ...]:
    """For numbers that are set against each other: those that differ get the digits that it takes to show it."""
    texts = [number(value, digits) for value in values]
    for more in range(digits + 1, 18):
        first = dict(zip(texts, values, strict=True))
        alike = {text for text, value in zip(texts, values, strict=True) if not math.isclose(value, first[text])}
        if not alike:
            break
        texts = [number(value, more) if text in alike else text for text, value in zip(texts, values, strict=True)]
    return tuple(texts)


def addends(values: Sequence[float], total: str) -> list[str]:
    """`values`, rounded up or down so that as written they add up to `total`, which is their sum as written."""
    whole = Decimal(total.replace(",", ""))
    unit = Decimal(1).scaleb(min(int(whole.as_tuple().exponent), whole.adjusted() - 3))
    # A total that was itself rounded to fewer digits passes that on to its parts.
    exact = math.fsum(values)
    if not exact:
        return ["0"] * len(values)
    shares = [Decimal(value / exact) * whole / unit for value in values]
    units = [int(share) for share in shares]
    for place in sorted(range(len(units)), key=lambda at: units[at] - shares[at])[: int(whole / unit) - sum(units)]:
        units[place] += 1
    return [f"{(amount * unit).normalize():,f}" for amount in units]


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
