"""Whether a written answer is right, which it is just when Practice takes it."""

import math
import re
import unicodedata
from typing import Literal

from dsf_core.view.practice.paper import Item, Remark

Result = Literal["right", "wrong", "too few digits", "blank"]

# As in static/player/typed_number.js. tests/js/answers.json holds the two together.
_TOLERANCE, _NOISE = 5e-3, 1e-9
_DECIMAL = re.compile(r"[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|Infinity)", re.ASCII)
_OTHER_BASE = re.compile(r"0(?:[xX][0-9a-fA-F]{1,99}|[oO][0-7]{1,99}|[bB][01]{1,99})")
# A comma inside brackets belongs to a pair.
_BETWEEN = re.compile(r"[;\n]|,(?![^(]*\))|\band\b")


def judge(item: Item, typed: str) -> Result:
    if not (typed := typed.strip()):
        return "blank"
    if item.value is not None:
        if means_value(typed, item.value):
            return "right"
        return "too few digits" if means_value(typed, item.value, least_decimals=1, least_digits=1) else "wrong"
    right = {*map(_plain, item.right)}
    if item.kind == "set":
        return "right" if _picked(typed) == (right or {"none"}) else "wrong"
    return "right" if _plain(typed) in {*right, _plain(item.answer)} else "wrong"


def remarks_on(item: Item, typed: str) -> list[Remark]:
    """What Practice would say of a wrong answer: of the choice, of each pick amiss, or of a known slip."""
    if item.value is not None:
        return [one for one in item.remarks if one.value is not None and means_value(typed.strip(), one.value)]
    amiss = _picked(typed) ^ {*map(_plain, item.right)} if item.kind == "set" else {_plain(typed)}
    return [one for one in item.remarks if _plain(one.text) in amiss]


def _picked(typed: str) -> set[str]:
    return {_plain(part) for part in _BETWEEN.split(typed)} - {""}


def means_value(typed: str, value: float, least_decimals: int = 2, least_digits: int = 2) -> bool:
    """A whole number or a fraction must be exact. A decimal may be `value` rounded, if it is fine enough."""
    whole, decimals = found.groups() if (found := re.fullmatch(r"(\d*)[.,](\d+)", typed, re.ASCII)) else ("", "")
    is_fine = len(decimals) >= least_decimals and len((whole + decimals).lstrip("0")) >= least_digits
    slack = max(_TOLERANCE * abs(value), 0.5 * 10.0 ** -len(decimals) if is_fine else 0)
    is_exact = abs(value - round(value)) < _NOISE or "/" in typed
    readings = map(_quotient, (typed.replace(",", ".", 1), typed.replace(",", "")))
    return any(abs(reading - value) <= (0 if is_exact else slack) + _NOISE for reading in readings)


def _quotient(text: str) -> float:
    first, *divisors = map(_number, text.split("/"))
    for divisor in divisors:
        first = first / divisor if divisor else math.nan
    return first


def _number(text: str) -> float:
    """As JavaScript reads it, where Python would also take 1_0 and other scripts' digits."""
    if _OTHER_BASE.fullmatch(text := text.strip()):
        return float(int(text, 0))
    return float(text) if _DECIMAL.fullmatch(text) else math.nan


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().replace("->", "→").split()).removesuffix(".")
