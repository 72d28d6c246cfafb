"""Reading files, with a plain account of the result to look at before it replaces anything."""

from dataclasses import dataclass
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats import Reading, ReadOptions, read, read_pairs, with_coordinates, with_pairs
from dsf_core.generators import GENERATORS
from dsf_core.instance import Instance
from dsf_core.reach import connected_demands
from dsf_core.text import count, edge_text, listing, number, pairs_text

_EDGES_SHOWN = 4
_MOST_PAIRS_CHECKED = 1_000


class File(NamedTuple):
    name: str
    content: bytes | str


@dataclass(frozen=True)
class Preview:
    """Either an `instance` with `facts` and `warnings`, or a `problem`. `reading` is there if the graph was read."""

    instance: Instance | None = None
    reading: Reading | None = None
    facts: tuple[tuple[str, str], ...] = ()
    warnings: tuple[str, ...] = ()
    problem: str = ""


def preview(
    graph: File | Instance,
    options: ReadOptions,
    pairs: File | None = None,
    coordinates: File | None = None,
    progress: object = None,
) -> Preview:
    """Read `graph`, unless it is an instance already, and add what the other files hold."""
    reading = None
    about = ""
    try:
        if isinstance(graph, File):
            about = graph.name
            reading = read(graph.content, graph.name, options)
            graph = reading.instance
        if pairs:
            about = ""  # Its errors name the file themselves.
            ids = reading.names_by_id if reading else None
            graph = with_pairs(graph, read_pairs(pairs.content, pairs.name, graph, names_by_id=ids))
        if coordinates:
            about = coordinates.name
            graph = with_coordinates(graph, coordinates.content)
    except InputError as error:
        return Preview(reading=reading, problem=f"{about}: {error}" if about else str(error))
    facts = (*(_how_read(reading, options) if reading else ()), *_contents(graph))
    return Preview(graph, reading, facts, (*graph.warnings, *_stranded(graph)))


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


def _stranded(instance: Instance) -> list[str]:
    if not 0 < len(instance.demands) <= _MOST_PAIRS_CHECKED:
        return []
    connected = set(connected_demands(instance))
    stranded = [demand for demand in instance.demands if demand not in connected]
    return [f"No path for {pairs_text(stranded)}."] if stranded else []
