"""From a reader's draft to a checked instance, with the account of what was decided."""

import math
from collections import Counter
from operator import itemgetter
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.costs import choose_cost, drop_units, edge_costs, split_labels
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import COUNTS, EDGES, LINES_TOLD, Reading, ReadOptions
from dsf_core.formats.values import shown
from dsf_core.instance import Instance
from dsf_core.limits import check_size
from dsf_core.text import count, edge_text, listing

_DOUBTS_TOLD = 3


def assemble(draft: Draft, options: ReadOptions, encoding: str | None = None) -> Reading:
    check_size(pairs=len(draft.pairs) + len(draft.setpairs))
    split_labels(draft)
    drop_units(draft)
    attribute, others = choose_cost(draft, options.cost)
    costs = edge_costs(draft, attribute, options.decimal)
    if attribute is None and options.cost is None and draft.edges:
        offer = f" You can choose {listing(map(shown, others))} as the cost." if others else ""
        draft.warnings.append(f"The file gives no costs, so every edge costs 1.{offer}")

    # Costs that are all absent are warned of once above, not edge by edge.
    filled = costs if attribute is not None else [1.0] * len(costs)
    kinds = [draft.directed if edge.directed is None else edge.directed for edge in draft.edges]
    directed = any(kind is not False for kind in kinds or [draft.directed])
    names = _node_names(draft)
    try:
        rows = [(names[edge[0]], names[edge[1]], cost) for edge, cost in zip(draft.edges, filled, strict=True)]
    except KeyError as error:
        edge = next(edge for edge in draft.edges if error.args[0] in edge[:2])
        where = f"{draft.unit} {edge.place}: the edge {edge_text(edge.source, edge.target)}"
        raise InputError(f"{where} uses the unknown node {shown(error.args[0])}.") from None
    self_loops = len([row for row in rows if row[0] == row[1]])
    if directed and options.directed is not False and False in kinds:
        two_way = [row for row, kind in zip(rows, kinds, strict=True) if kind is False and row[0] != row[1]]
        rows += [(target, source, cost) for source, target, cost in two_way]
        draft.warnings.append(
            f"The file mixes directed and undirected edges: {count(len(two_way), 'undirected edge')} "
            "became two arcs each, paid for separately."
        )

    doubts = sorted(draft.doubts.items())
    said = [f"{draft.unit} {place}: {doubt}" for place, doubt in doubts[:_DOUBTS_TOLD]]
    if len(doubts) > _DOUBTS_TOLD:
        said.append(f"{count(len(doubts) - _DOUBTS_TOLD, 'more line', verb='is')} in doubt.")

    def named(node: str) -> str:
        return names.get(node, node)

    instance = Instance.build(
        rows,
        [(named(source), named(target)) for source, target in draft.pairs],
        nodes=names.values(),
        setpairs=[[list(map(named, side)) for side in setpair] for setpair in draft.setpairs],
        directed=directed if options.directed is None else options.directed,
        k=draft.k,
        positions={names[node]: place for node, place in draft.positions.items() if node in names},
        name=draft.name,
        description=draft.description,
        warnings=[*draft.warnings, *said],
    )
    told = (
        one
        for one in zip(draft.edges, rows, strict=False)
        if one[0].place <= LINES_TOLD or one[0].place in draft.doubts
    )
    parts: list[tuple[Any, ...]] = [(edge.place, *row) for edge, row in told] if draft.layout else []
    parts += [(place, *map(named, ends)) for place, noted in draft.noted.items() for ends in noted]
    written = [cost for cost in costs if cost is not None]
    return Reading(
        instance=instance,
        format=draft.format,
        encoding=encoding,
        direction_stated=set(kinds or [draft.directed]) != {None},
        cost_attribute=attribute,
        other_attributes=others,
        edges_listed=len(draft.edges),
        parallel_edges=len(rows) - self_loops - len(instance.edges),
        self_loops=self_loops,
        edges_with_cost=len(written),
        sum_of_costs=math.fsum(written),
        layout=draft.layout,
        sheet=draft.sheet,
        sheets=draft.sheets,
        names_by_id={node: name for node, name in names.items() if node != name} | draft.aliases,
        other_layouts=tuple(dict.fromkeys(draft.other_layouts)),
        columns=draft.columns,
        doubts=dict(doubts),
        parts=parts,
        is_by_lines=draft.is_by_lines,
        roles=dict.fromkeys(map(itemgetter(3), draft.edges), EDGES) | dict.fromkeys(draft.counted, COUNTS),
        cures=draft.cures,
    )


def _node_names(draft: Draft) -> dict[str, str]:
    names = {node: draft.labels.get(node, node) for node in draft.nodes}
    shared = [name for name, uses in Counter(names.values()).items() if uses > 1]
    if not shared:
        return names
    draft.warnings.append(f"Nodes go by their ids, because labels repeat: {listing(map(shown, shared), 3)}.")
    return {node: node for node in draft.nodes}
