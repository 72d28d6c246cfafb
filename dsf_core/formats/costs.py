"""Which attribute of the edges is the cost, and its values."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, ListedEdge
from dsf_core.formats.reading import NO_COSTS
from dsf_core.formats.values import UNIT, decimal_mark, is_missing, is_number, plain_number, shown, written_number
from dsf_core.instance import checked_cost
from dsf_core.limits import MAX_COST, check_limit
from dsf_core.text import edge_text, listing

# Best first. A value under one of these names must be a number.
COST_NAMES = (
    *("cost", "costs", "kosten", "cout", "costo", "coste", "custo"),
    *("weight", "weights", "gewicht", "poids", "peso"),
    *("length", "lange", "longueur", "distance", "dist", "distanz", "distancia", "price", "value", "w"),
)
# Taken only where they hold numbers.
_LIKELY_NAMES = ("label", "xlabel", "len", "km", "miles", "time", "travel time", "duration")
ROW_NAMES = frozenset({"id", "key", "index", "no", "nr", "row", "edge", "edge id", "unnamed", "level", ""})
_NEVER_GUESSED = ROW_NAMES | {"year", "timestamp", "unnamed 0"}
_WITH_UNIT = re.compile(rf"([\d.,]++) ?(?![$€£])({UNIT})")
_NAMED_NUMBER = re.compile(r"([^\W\d]++) ?[=: ] ?(-?\d++(?:\.\d++)?)")  # cost=4
# Seconds since 1970, from 1990 to 2040.
_TIMES = (6.3e8, 2.2e9)
_SAMPLE_SIZE = 100
_MAX_ATTRIBUTES = 1_000


def plain_name(name: str) -> str:
    """A column's name without case, accents, punctuation or a unit in brackets: "Coût (€)" is "cout"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", re.split(r"[(\[]", name[:80])[0])
    letters = "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", letters.lower()))


def counts_rows(values: Sequence[object], least: int) -> bool:
    """Whether there are at least `least`, and they go 0, 1, 2, … or 1, 2, 3, …"""
    first = plain_number(values[0]) if len(values) >= least else None
    return first in (0, 1) and all(plain_number(value) == at for at, value in enumerate(values, int(first or 0)))


def split_labels(draft: Draft) -> None:
    """Read a label such as "cost=4, time=9" as those attributes."""
    if draft.layout:
        return
    for at, edge in enumerate(draft.edges):
        label = edge.attributes.get("label")
        named = _NAMED_NUMBER.findall(label[:200].replace("\\n", " ")) if isinstance(label, str) else []
        if any(plain_name(name) in (*COST_NAMES, *_LIKELY_NAMES) for name, _ in named):
            draft.edges[at] = edge._replace(attributes={**dict(named), **edge.attributes})


def drop_units(draft: Draft) -> None:
    """Read "4 km" as 4, in an attribute that could be the cost and has that same unit throughout."""
    first = next((edge.attributes for edge in draft.edges if any(edge.attributes.values())), {})
    for name, value in first.items():
        could_be_cost = name == draft.cost_attribute or plain_name(name) in (*COST_NAMES, *_LIKELY_NAMES)
        if not (could_be_cost and isinstance(value, str) and _WITH_UNIT.fullmatch(value)):
            continue
        given = {text for edge in draft.edges if not is_missing(text := str(edge.attributes.get(name)))}
        parts = {text: _WITH_UNIT.fullmatch(text) for text in given}
        amounts = {text: found[1] for text, found in parts.items() if found}
        units = {found and found[2] for found in parts.values()}
        if len(units) == 1:
            draft.warnings.append(f"Read {shown(name)} without its unit, {shown(units.pop())}.")
            draft.edges = [
                edge._replace(attributes={**edge.attributes, name: amounts.get(str(edge.attributes.get(name)))})
                for edge in draft.edges
            ]


def unnamed_cost(draft: Draft, columns: Sequence[str]) -> str | None:
    """Of the `columns` beside the ends, which have no header: the first, unless it holds ids or times."""
    values = [[edge.attributes.get(column) for edge in draft.edges[:_SAMPLE_SIZE]] for column in columns[:2]]
    numbers = [plain_number(value) for value in values[0]]
    are_rows = counts_rows(values[0], least=4 if len(values) > 1 else 6)
    if len(values) > 1 and all(map(is_number, values[1])) and (are_rows or not any(map(is_number, values[0]))):
        draft.warnings.append(f"Took {columns[1]} as the cost, since {columns[0]} seems to name the edges.")
        return columns[1]
    if len(numbers) > 1 and all(one and one.is_integer() and _TIMES[0] < one < _TIMES[1] for one in numbers):
        draft.warnings.append(f"The numbers in {columns[0]} look like times, so they were not taken as costs.")
        return None
    if are_rows:
        draft.warnings.append(f"Took {columns[0]} as the cost, though it only counts the rows.")
    return columns[0]


def choose_cost(draft: Draft, wanted: str | None) -> tuple[str | None, tuple[str, ...]]:
    """The attribute to use, if any, and the other numeric ones."""
    samples: defaultdict[str, list[object]] = defaultdict(list)
    for edge in draft.edges:
        for name, value in edge.attributes.items():
            if len(sample := samples[name]) < _SAMPLE_SIZE and not is_missing(value):
                sample.append(value)
    check_limit(len(samples), _MAX_ATTRIBUTES, "different attributes on its edges")
    numeric = [name for name, sample in samples.items() if 2 * sum(map(is_number, sample)) > len(sample)]
    if wanted is not None:
        chosen = _named(wanted, list(samples), numeric)
    elif draft.cost_attribute is not None and samples.get(draft.cost_attribute):
        chosen = draft.cost_attribute
    else:
        telling = [name for name in numeric if not counts_rows(samples[name], least=4) or draft.layout is None]
        chosen = _guess(draft, [name for name, sample in samples.items() if sample], telling)
    return chosen, tuple(name for name in numeric if name != chosen)


def edge_costs(draft: Draft, attribute: str | None, decimal: str | None) -> list[float | None]:
    """Each listed edge's cost, or None where it has none."""
    if attribute is None:
        return [None] * len(draft.edges)
    values: list[Any] = [edge.attributes.get(attribute) for edge in draft.edges]
    # Nearly every large table has plain numbers, which need no second look.
    with suppress(TypeError, ValueError):
        if decimal != "," and draft.delimiter not in (";", None) and not "".join(values).strip("0123456789."):
            plain: list[Any] = [*map(float, values)]
            if max(plain) <= MAX_COST:
                return plain
    entries = [(edge.place, value) for edge, value in zip(draft.edges, values, strict=True)]
    if draft.sheet is not None:
        # A workbook's own numbers have no decimal mark; only those typed as text do.
        numbers = (None if value in draft.grouped_texts else plain_number(value) for _, value in entries)
        entries = [(at, value if one is None else one) for (at, value), one in zip(entries, numbers, strict=True)]
    mark = decimal or decimal_mark(entries, draft.unit, draft.delimiter)
    costs: list[float | None] = []
    for edge, (_, value) in zip(draft.edges, entries, strict=True):
        cost = written_number(value, mark)
        if not (is_missing(value) if cost is None else 0 <= cost <= MAX_COST):
            _refuse(draft, edge, value, cost, mark)
        costs.append(cost)
    return costs


def _refuse(draft: Draft, edge: ListedEdge, value: object, cost: float | None, mark: str) -> None:
    where = f"{draft.unit} {edge.place}: the edge {edge_text(edge.source, edge.target, draft.directed is not False)}"
    if cost is not None:
        checked_cost(int(cost) if cost.is_integer() and abs(cost) <= MAX_COST else cost, where)
    reason = f"does not fit the decimal mark '{mark}'" if is_number(value) else "is not a number"
    raise InputError(f"{where} has the cost {shown(value)}, which {reason}.")


def _named(wanted: str, present: list[str], numeric: list[str]) -> str | None:
    if wanted in present:
        return wanted
    for name in present:
        if name.casefold() == wanted.strip().casefold():
            return name
    if wanted.lower() in (NO_COSTS, "none"):
        return None
    offer = f"Their numeric attributes are {_names(numeric)}." if numeric else "They have no numeric attribute."
    raise InputError(f"The edges have no attribute {shown(wanted)} to use as the cost. {offer}")


def _guess(draft: Draft, present: list[str], numeric: list[str]) -> str | None:
    by_plain_name = {plain_name(name): name for name in reversed(present)}
    numeric_names = set(numeric)
    exact = [by_plain_name[word] for word in COST_NAMES if word in by_plain_name]
    partly = [name for word in COST_NAMES[:-1] for name in numeric if word in plain_name(name).split()]
    # A construction cost is more of a cost than a distance is.
    costs = [name for name in (*exact, *partly) if draft.layout and plain_name(name).endswith("cost")]
    if named := [*dict.fromkeys((*costs, *exact, *partly))]:
        return _first_of(named if draft.layout else named[:1], draft)
    for word in _LIKELY_NAMES:
        if by_plain_name.get(word) in numeric_names:
            return by_plain_name[word]
    # A table's other numeric column is there for a reason; a drawing's is usually a width or a font size.
    candidates = [name for name in numeric if plain_name(name) not in _NEVER_GUESSED]
    if draft.layout is None or not candidates or re.fullmatch(r"column \d+", candidates[0]):
        return None
    return _first_of(candidates, draft)


def _first_of(candidates: list[str], draft: Draft) -> str:
    if len(candidates) > 1:
        draft.warnings.append(f"Took {shown(candidates[0])} as the cost; {_names(candidates[1:])} could be meant.")
    return candidates[0]


def _names(names: Iterable[str]) -> str:
    return listing(map(shown, names), 8)
