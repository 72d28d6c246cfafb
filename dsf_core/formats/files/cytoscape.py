"""Cytoscape JSON: elements in one flat list, or grouped as nodes and edges."""

from typing import Any

from dsf_core.formats.draft import Draft, label_in, position_in
from dsf_core.formats.files.json_values import as_flag, as_id, as_list, as_object


def is_cytoscape(document: object) -> bool:
    if isinstance(document, dict):
        return "elements" in document or any(_wraps_data(document.get(key)) for key in ("nodes", "edges"))
    return _wraps_data(document)


def read_cytoscape(document: Any) -> Draft:
    draft = Draft("Cytoscape JSON", unit="Edge")
    elements = document
    if isinstance(document, dict):
        draft.directed = as_flag(document.get("directed"), "'directed'")
        elements = document.get("elements", document)
    if isinstance(elements, dict):
        groups = [(group, item) for group in ("nodes", "edges") for item in as_list(elements.get(group), f"'{group}'")]
    else:
        groups = [("", item) for item in as_list(elements, "'elements'")]

    for place, (group, item) in enumerate(groups, start=1):
        element = as_object(item, f"Element {place}")
        data = dict(as_object(element.get("data"), f"Element {place}: 'data'"))
        kind = group or element.get("group") or ("edges" if "source" in data or "target" in data else "nodes")
        if kind == "edges":
            number = len(draft.edges) + 1
            source, target = (as_id(data.pop(end, None), f"Edge {number}: the {end}") for end in ("source", "target"))
            draft.add_edge(source, target, data, number)
        else:
            where = f"Node {len(draft.nodes) + 1}"
            drawn = element.get("position")
            position = position_in(drawn if isinstance(drawn, dict) else data)
            draft.declare_node(as_id(data.get("id"), f"{where}: the id"), where, label_in(data), position)
    if not draft.nodes:
        draft.mention_edge_ends()
    return draft


def _wraps_data(items: object) -> bool:
    first = items[0] if isinstance(items, list) and items else None
    return isinstance(first, dict) and isinstance(first.get("data"), dict) and not first.keys() & {"id", "source"}
