"""Node-link JSON, as networkx, D3, vis.js and graphology write it."""

from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, label_in, position_in
from dsf_core.formats.json_values import as_flag, as_id, as_list, as_object, as_text
from dsf_core.formats.native import read_demands
from dsf_core.limits import check_size

_END_KEYS = (("source", "target"), ("from", "to"), ("Source", "Target"), ("src", "dst"), ("u", "v"))


def read_node_link(document: dict[str, Any]) -> Draft:
    key = next((key for key in ("links", "edges") if key in document), None)
    if key is None:
        raise InputError("The JSON has no 'edges', 'links' or 'elements', so it is not a graph that can be read.")
    nodes, links = as_list(document.get("nodes"), "'nodes'"), as_list(document[key], f"'{key}'")
    check_size(nodes=len(nodes), edges=len(links))
    about = document["graph"] if isinstance(document.get("graph"), dict) else document
    draft = Draft("node-link JSON", unit="Edge", directed=as_flag(document.get("directed"), "'directed'"))
    if isinstance(about.get("name"), str):
        draft.name = as_text(about["name"], "'name'")

    for index, node in enumerate(nodes):
        attributes = _flattened(node) if isinstance(node, dict) else {"id": node}
        given = next((attributes[key] for key in ("id", "key", "name") if key in attributes), index)
        where = f"Node {index + 1}"
        position = position_in(attributes, y_up="crs" in about)
        draft.declare_node(as_id(given, f"{where}: the id"), where, label_in(attributes), position)

    listed = [_link(link, f"Edge {place}") for place, link in enumerate(links, start=1)]
    ends = [end for source, target, _ in listed for end in (source, target)]
    # D3 and networkx 1 refer to a node by its place in the list.
    order = list(draft.nodes)
    by_index = all(type(end) is int and 0 <= end < len(order) for end in ends) and not all(
        str(end) in draft.nodes for end in ends
    )
    for place, (source, target, attributes) in enumerate(listed, start=1):
        if by_index:
            source, target = order[source], order[target]
        source, target = as_id(source, f"Edge {place}: the source"), as_id(target, f"Edge {place}: the target")
        draft.add_edge(source, target, attributes, place)
    if not nodes:
        draft.mention_edge_ends()
    read_demands(draft, document)
    return draft


def _flattened(item: dict[str, Any]) -> dict[str, Any]:
    nested = item.get("attributes")
    return nested | item if isinstance(nested, dict) else dict(item)


def _link(link: object, where: str) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(link, list) and len(link) in (2, 3):
        rest = link[2] if len(link) == 3 else {}
        return link[0], link[1], rest if isinstance(rest, dict) else {"cost": rest}
    attributes = _flattened(as_object(link, where))
    keys = next((keys for keys in _END_KEYS if keys[0] in attributes), _END_KEYS[0])
    # A running D3 simulation replaces each end by the node itself.
    source, target = (end.get("id") if isinstance(end := attributes.pop(key, None), dict) else end for key in keys)
    return source, target, attributes
