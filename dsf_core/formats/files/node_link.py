"""Node-link JSON, as networkx, D3, vis.js and graphology write it; networkx's adjacency JSON; JSON Graph Format."""

from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, label_in, position_in
from dsf_core.formats.files.json_values import as_flag, as_id, as_list, as_object, as_text
from dsf_core.formats.files.native import read_demands
from dsf_core.limits import check_size

_END_KEYS = (("source", "target"), ("from", "to"), ("Source", "Target"), ("src", "dst"), ("u", "v"))


def is_node_link(document: dict[Any, Any]) -> bool:
    """As against a dict of nodes, one of which may well be called graph."""
    inner = _inner_graph(document)
    return any(key in inner for key in ("links", "edges")) or ("nodes" in inner and "adjacency" in inner)


def _inner_graph(document: dict[Any, Any]) -> dict[Any, Any]:
    """JSON Graph Format wraps its graph, or several."""
    graphs = document.get("graphs")
    inner = graphs[0] if isinstance(graphs, list) and graphs else document.get("graph")
    is_wrapped = isinstance(inner, dict) and "edges" in inner and not document.keys() & {"links", "edges", "adjacency"}
    return inner if is_wrapped and isinstance(inner, dict) else document


def _nodes_and_links(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    nodes = document.get("nodes")
    if isinstance(nodes, dict):
        nodes = [(about if isinstance(about, dict) else {}) | {"id": node} for node, about in nodes.items()]
    nodes = as_list(nodes, "'nodes'")
    if key := next((key for key in ("links", "edges") if key in document), None):
        return nodes, as_list(document[key], f"'{key}'")
    rows = as_list(document["adjacency"], "'adjacency'")
    if len(rows) != len(nodes):
        raise InputError(f"'adjacency' has {len(rows):,} lists for {len(nodes):,} nodes.")
    ids = [as_object(node, "A node").get("id") for node in nodes]
    links = [
        {**about, "source": source, "target": about.get("id")}
        for source, row in zip(ids, rows, strict=True)
        for about in (as_object(neighbour, "A neighbour") for neighbour in as_list(row, "A list of neighbours"))
    ]
    if document.get("directed") is False:  # Each edge is then listed from both its ends.
        order = {str(node): place for place, node in enumerate(ids)}
        links = [link for link in links if order[str(link["source"])] <= order.get(str(link["target"]), len(ids))]
    return nodes, links


def _direction(item: dict[str, Any]) -> bool | None:
    """graphology has its own words for it."""
    kind = item["options"].get("type") if isinstance(item.get("options"), dict) else None
    if kind in ("directed", "undirected"):
        return kind == "directed"
    return as_flag(item.get("directed"), "'directed'")


def read_node_link(outer: dict[str, Any]) -> Draft:
    document = _inner_graph(outer)
    nodes, links = _nodes_and_links(document)
    check_size(nodes=len(nodes), edges=len(links))
    about = document["graph"] if isinstance(document.get("graph"), dict) else document
    draft = Draft("node-link JSON", unit="Edge", directed=_direction(document))
    if document is not outer and isinstance(outer.get("graphs"), list) and len(outer["graphs"]) > 1:
        draft.warnings.append(f"The file holds {len(outer['graphs'])} graphs; only the first was read.")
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
        flag = attributes.get("directed")
        directed = False if attributes.get("undirected") is True else flag if isinstance(flag, bool) else None
        draft.add_edge(source, target, attributes, place, directed)
    draft.unify_bare_costs()
    if not nodes:
        draft.mention_edge_ends()
    read_demands(draft, document)
    return draft


def _flattened(item: dict[str, Any]) -> dict[str, Any]:
    nested = item.get("attributes", item.get("metadata"))
    return {str(key): value for key, value in (nested | item if isinstance(nested, dict) else item).items()}


def _link(link: object, where: str) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(link, list) and len(link) in (2, 3):
        rest = link[2] if len(link) == 3 else {}
        return link[0], link[1], _flattened(rest) if isinstance(rest, dict) else {"cost": rest}
    attributes = _flattened(as_object(link, where))
    keys = next((keys for keys in _END_KEYS if keys[0] in attributes), _END_KEYS[0])
    # A running D3 simulation replaces each end by the node itself.
    source, target = (end.get("id") if isinstance(end := attributes.pop(key, None), dict) else end for key in keys)
    return source, target, attributes
