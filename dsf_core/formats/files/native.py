"""Our own JSON format."""

from collections.abc import Mapping
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.assemble import assemble
from dsf_core.formats.draft import Draft, point
from dsf_core.formats.files.json_values import as_flag, as_id, as_list, as_object, as_text
from dsf_core.formats.reading import ReadOptions
from dsf_core.formats.values import plain_number, shown
from dsf_core.instance import Instance, NodePair, SetPair
from dsf_core.limits import check_size
from dsf_core.text import listing

FORMAT = "dsf-instance"
VERSION = 1
_KEYS = ("format", "version", "name", "description", "directed", "nodes", "edges", "pairs", "setpairs", "k")


def instance_to_json(instance: Instance) -> dict[str, Any]:
    """The instance as plain dicts and lists, with nothing lost but its warnings."""
    document: dict[str, Any] = {"format": FORMAT, "version": VERSION}
    document |= {key: text for key, text in (("name", instance.name), ("description", instance.description)) if text}
    document["directed"] = instance.directed
    document["nodes"] = [
        {"id": node, **dict(zip("xy", map(float, instance.positions.get(node, ())), strict=False))}
        for node in instance.nodes
    ]
    document["edges"] = [{"source": u, "target": v, "cost": short_number(cost)} for u, v, cost in instance.edges]
    return document | demands_to_json(instance)


def instance_from_json(document: object) -> Instance:
    """The inverse of `instance_to_json`, for a document from anywhere: everything is checked."""
    return assemble(read_native(as_object(document, "The instance")), ReadOptions()).instance


def demands_to_json(instance: Instance) -> dict[str, Any]:
    demands: dict[str, Any] = {"pairs": [list(pair) for pair in instance.pairs]}
    if instance.setpairs:
        demands = {"setpairs": [[list(sources), list(targets)] for sources, targets in instance.setpairs]}
    return demands if instance.k is None else demands | {"k": int(instance.k)}


def short_number(value: float) -> int | float:
    """3 for 3.0, so that whole costs are written as people write them."""
    return int(value) if float(value).is_integer() else float(value)


def read_native(document: dict[str, Any]) -> Draft:
    _check_version(document)
    if "edges" not in document:
        raise InputError("The instance has no 'edges' list.")
    draft = Draft("DSF JSON", unit="Edge", cost_attribute="cost", is_ours=True)
    draft.directed = as_flag(document.get("directed"), "'directed'") is not False
    draft.name = as_text(document.get("name"), "'name'")
    draft.description = as_text(document.get("description"), "'description'")
    nodes, edges = as_list(document.get("nodes"), "'nodes'"), as_list(document["edges"], "'edges'")
    check_size(nodes=len(nodes), edges=len(edges))
    for place, node in enumerate(nodes, start=1):
        _read_node(draft, node if isinstance(node, dict) else {"id": node}, f"Node {place}")
    for place, edge in enumerate(edges, start=1):
        attributes = dict(as_object(edge, f"Edge {place}"))
        source, target = (as_id(attributes.pop(end, None), f"Edge {place}: the {end}") for end in ("source", "target"))
        draft.add_edge(source, target, attributes, place)
    if document.get("nodes") is None:
        draft.mention_edge_ends()
    read_demands(draft, document)
    if unknown := [key for key in document if key not in _KEYS]:
        draft.warnings.append(f"Ignored {listing(map(shown, unknown))}, which the format does not have.")
    return draft


def read_demands(draft: Draft, document: Mapping[str, Any]) -> None:
    """Take `pairs`, `setpairs` and `k` from a JSON object."""
    pairs, setpairs = as_list(document.get("pairs"), "'pairs'"), as_list(document.get("setpairs"), "'setpairs'")
    check_size(pairs=len(pairs) + len(setpairs))
    draft.pairs = [_pair(pair, f"Pair {place}") for place, pair in enumerate(pairs, start=1)]
    draft.setpairs = [_setpair(pair, f"Setpair {place}") for place, pair in enumerate(setpairs, start=1)]
    if (k := document.get("k")) is not None:
        amount = plain_number(k)
        if amount is None or not amount.is_integer():
            raise InputError(f"k must be a whole number of pairs, 0 or more, not {shown(k)}.")
        draft.k = int(amount)


def _check_version(document: Mapping[str, Any]) -> None:
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"'format' must be '{FORMAT}', not {shown(document['format'])}.")
    version = plain_number(document.get("version", VERSION))
    if version is not None and version > VERSION:
        raise InputError(
            f"The file is in version {version:g} of the format, and this program reads version {VERSION}. "
            "Update the program to open it."
        )
    if version != VERSION:
        raise InputError(f"'version' must be {VERSION}, not {shown(document['version'])}.")


def _read_node(draft: Draft, node: Mapping[str, Any], where: str) -> None:
    name = as_id(node.get("id"), f"{where}: the id")
    x, y = node.get("x"), node.get("y")
    position = point(x, y)
    if position is None and (x is not None or y is not None):
        raise InputError(f"Node {shown(name)} has x = {shown(x)} and y = {shown(y)}; both must be finite numbers.")
    draft.declare_node(name, where, position=position)


def _ends(pair: object, where: str) -> list[Any]:
    ends = [pair.get("source"), pair.get("target")] if isinstance(pair, dict) else as_list(pair, where)
    if len(ends) != 2:
        raise InputError(f"{where} must have exactly two ends, a source and a target, but has {len(ends)}.")
    return ends


def _pair(pair: object, where: str) -> NodePair:
    source, target = _ends(pair, where)
    return as_id(source, f"{where}: the source"), as_id(target, f"{where}: the target")


def _setpair(pair: object, where: str) -> SetPair:
    sources, targets = (
        tuple(as_id(node, f"{where}: a node") for node in as_list(side, f"{where}: each side"))
        for side in _ends(pair, where)
    )
    return sources, targets
