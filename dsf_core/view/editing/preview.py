"""Reading files, with a plain account of the result to look at before it replaces anything."""

import re
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats import Reading, ReadOptions, read, read_pairs, with_coordinates, with_pairs
from dsf_core.formats.detect import is_named_format
from dsf_core.formats.reading import ADJACENCY_LIST, MATRIX
from dsf_core.formats.typed.sections import in_place
from dsf_core.generators import GENERATORS
from dsf_core.instance import Demand, Instance
from dsf_core.reach import connected_demands, undirected_hint
from dsf_core.text import count, edge_text, listing, number, pairs_text
from dsf_core.view.decks.deck import Deck, build_deck
from dsf_core.view.decks.scene import Stage
from dsf_core.view.editing.amends import SKIPPED, Amends
from dsf_core.view.editing.groups import Group, described, grouped, patterns_for
from dsf_core.view.editing.lines import Line, account, lines_of
from dsf_core.view.model.frames import Frame
from dsf_core.view.runs.overview import overview_picture

_EDGES_SHOWN, _HEAD_LINES = 4, 200
_MOST_PAIRS_CHECKED = _MOST_DRAWN = 1_000
_MOST_REFUSALS, _LONGEST_RETRIED = 10, 100_000
_PLACE = re.compile(r"(?:Pairs: )?(?:Line|Row) (\d+)\b")


class File(NamedTuple):
    name: str
    content: bytes | str


@dataclass(frozen=True)
class Preview:
    """Either an `instance` with `facts` and `warnings`, or a `problem`. `reading` is there if the graph was read.

    `picture`, `groups` and `lines` show as much as was understood. `unlisted` lines come after those. `patterns` are
    the user's corrections, as `--line` takes them.
    """

    instance: Instance | None = None
    reading: Reading | None = None
    facts: tuple[tuple[str, str], ...] = ()
    warnings: tuple[str, ...] = ()
    problem: str = ""
    picture: Deck | None = None
    lines: tuple[Line, ...] = ()
    unlisted: int = 0
    groups: tuple[Group, ...] = ()
    patterns: tuple[str, ...] = ()
    fares_better_undirected: bool = False


def preview(
    graph: File | Instance,
    options: ReadOptions,
    pairs: File | None = None,
    coordinates: File | None = None,
    amends: Amends | None = None,
    progress: object = None,
) -> Preview:
    """Read `graph`, unless it is an instance already, and add what the other files hold."""
    shown = _read(graph, options, amends or Amends()) if isinstance(graph, File) else Preview(graph)
    instance, reading, about = shown.instance, shown.reading, ""
    if instance is None:
        return shown
    try:
        if pairs:
            ids = reading.names_by_id if reading else None
            instance = with_pairs(instance, read_pairs(pairs.content, pairs.name, instance, names_by_id=ids))
        if coordinates:
            about = f"{coordinates.name}: "  # The errors of pairs name their file themselves.
            instance = with_coordinates(instance, coordinates.content)
    except InputError as error:
        return replace(shown, instance=None, problem=f"{about}{error}", picture=_picture(instance))
    stranded = _stranded(instance)
    # The lines show their own doubts.
    warnings = reading.other_warnings(instance) if reading and shown.lines else instance.warnings
    return replace(
        shown,
        instance=instance,
        facts=(*(_how_read(reading, options) if reading else ()), *_contents(instance)),
        warnings=(
            *warnings,
            *([f"No path for {pairs_text(stranded)}.{undirected_hint(instance, stranded)}"] if stranded else []),
        ),
        picture=_picture(instance),
        fares_better_undirected=bool(undirected_hint(instance, stranded)),
    )


def _read(file: File, options: ReadOptions, amends: Amends) -> Preview:
    try:
        own_lines = lines_of(file.content, options)
    except InputError as error:
        return Preview(problem=f"{file.name}: {error}")
    lines = amends.applied(own_lines)
    groups = grouped(lines)
    patterns = patterns_for(amends.corrections, groups, lines)
    reading, refusals, problem = _past_refusals(file, lines, amends, options)
    by_lines = reading if reading and reading.is_by_lines else None
    # A line that is skipped is still listed as it was written.
    written = {at: own_lines[at] if line == SKIPPED else line for at, line in lines.items()}
    listed = account(written, by_lines, refusals, lists_all=bool(patterns))
    shown = Preview(lines=tuple(listed), unlisted=len(lines) - len(listed) if by_lines else 0, patterns=tuple(patterns))
    # The rows of a matrix or of a true adjacency list have no one shape that says where an edge is.
    is_ragged = by_lines and by_lines.layout == ADJACENCY_LIST and len(groups) > 2 and not by_lines.doubts
    has_shapes = by_lines and by_lines.layout != MATRIX and not is_ragged
    if patterns or has_shapes or (problem and not is_named_format(in_place(dict(islice(lines.items(), _HEAD_LINES))))):
        roles = by_lines.roles if by_lines else {}
        shown = replace(shown, groups=tuple(described(groups, lines, listed, roles, amends.corrections)))
    if problem or not reading:
        return replace(shown, problem=problem, picture=_picture(reading.instance) if reading else None)
    return replace(shown, instance=reading.instance, reading=replace(reading, parts=(), roles={}))


def _past_refusals(
    file: File, lines: dict[int, str], amends: Amends, options: ReadOptions
) -> tuple[Reading | None, dict[int, str], str]:
    """Goes on past the lines that are refused, to find them all and to show the rest. The first is the problem."""
    refusals, problem = dict[int, str](), ""
    while True:
        left = lines | dict.fromkeys(refusals, SKIPPED)
        content = in_place(left) if amends.mends or amends.renames or refusals else file.content
        patterns = patterns_for(amends.corrections, grouped(left), left) if amends.corrections else None
        try:
            return read(content, file.name, replace(options, line=patterns or options.line)), refusals, problem
        except InputError as error:
            problem, place = problem or f"{file.name}: {error}".replace(": Pairs: ", ": "), _PLACE.match(str(error))
            if not place or int(place[1]) in refusals or int(place[1]) not in lines:
                return None, refusals, problem
            refusals[int(place[1])] = str(error)
            if len(refusals) >= _MOST_REFUSALS or len(file.content) > _LONGEST_RETRIED:
                return None, refusals, problem


def _picture(instance: Instance) -> Deck | None:
    if not instance.edges or max(len(instance.edges), len(instance.nodes) - len(instance.positions)) > _MOST_DRAWN:
        return None
    return build_deck(Stage.of(instance), [Frame("", "", "", overview_picture(instance))])


def generate(family: str, arguments: dict[str, int], progress: object = None) -> Instance:
    return GENERATORS[family].make(**arguments)


def _how_read(reading: Reading, options: ReadOptions) -> list[tuple[str, str]]:
    details = [reading.format, reading.sheet and f"sheet '{reading.sheet}'", reading.encoding]
    reason = "as the file says" if reading.direction_stated else "assumed, as the file does not say"
    direction = "Directed" if reading.instance.directed else "Undirected"
    attribute = reading.cost_attribute
    cost = "Every edge costs 1" if attribute is None else f"From '{attribute}'"
    return [
        ("Format", ", ".join(filter(None, details))),
        ("Direction", f"{direction}, {reason if options.directed is None else 'as you chose'}"),
        ("Cost", f"{cost}; {number(reading.instance.total_cost)} in all"),
    ]


def _contents(instance: Instance) -> list[tuple[str, str]]:
    nodes = count(len(instance.nodes), "node")
    placed = f", {len(instance.positions):,} with coordinates" if instance.positions else ""
    edges = [
        f"{edge_text(source, target, instance.directed)} ({number(cost)})"
        for source, target, cost in instance.edges[:_EDGES_SHOWN]
    ]
    more = ", …" if len(instance.edges) > _EDGES_SHOWN else ""
    pairs = (
        f"{count(len(instance.demands), 'setpair' if instance.setpairs else 'pair')}: {pairs_text(instance.demands)}"
    )
    k = "" if instance.k is None else f"; k = {instance.k}"
    return [
        ("Nodes", f"{nodes}{placed}: {listing(instance.nodes)}"),
        ("Edges", f"{count(len(instance.edges), 'edge')}: {', '.join(edges)}{more}" if edges else "None"),
        (
            "Pairs",
            pairs + k
            if instance.demands
            else "None yet. List them below a line 'pairs:', add a file of pairs, or mark or pick them afterwards.",
        ),
    ]


def _stranded(instance: Instance) -> list[Demand]:
    if not 0 < len(instance.demands) <= _MOST_PAIRS_CHECKED:
        return []
    connected = set(connected_demands(instance))
    return [demand for demand in instance.demands if demand not in connected]
