"""GEXF, Gephi's format, in any version."""

from xml.etree.ElementTree import Element

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, point, position_in
from dsf_core.formats.files.xml_tree import line_of
from dsf_core.limits import MAX_NAME_LENGTH, MAX_TOKENS, check_limit

_EDGE_TYPES = {"directed": True, "undirected": False, "mutual": False}


def read_gexf(root: Element) -> Draft:
    graph = root.find("graph")
    if graph is None:
        raise InputError("The GEXF file has no <graph> element.")
    # GEXF's own default is undirected.
    draft = Draft("GEXF", directed=_EDGE_TYPES.get(graph.get("defaultedgetype", "").lower(), False))
    if graph.get("mode") == "dynamic":
        draft.warnings.append("The graph changes over time; every edge was read, with its last values.")

    titles, defaults = _declared(graph, "node")
    for node in graph.iter("node"):
        drawn = node.find("position")
        position = None if drawn is None else point(drawn.get("x"), drawn.get("y"), y_up=True)
        position = position or position_in(defaults | _values(node, titles))
        draft.declare_node(node.get("id", ""), f"The node on line {line_of(node)}", node.get("label"), position)

    titles, defaults = _declared(graph, "edge")
    for edge in graph.iter("edge"):
        own = {key: edge.attrib[key] for key in ("weight", "label") if key in edge.attrib}
        values = defaults | own | _values(edge, titles)
        directed = _EDGE_TYPES.get(edge.get("type", "").lower())
        draft.add_edge(edge.get("source", ""), edge.get("target", ""), values, line_of(edge), directed)
    if not draft.nodes:
        draft.mention_edge_ends()
    return draft


def _declared(graph: Element, kind: str) -> tuple[dict[str, str], dict[str, str]]:
    """The title of each attribute id, and the default values by title."""
    titles, defaults = {}, {}
    for group in graph.findall("attributes"):
        for attribute in group if group.get("class") == kind else ():
            title = titles[attribute.get("id", "")] = attribute.get("title") or attribute.get("id", "")
            if default := attribute.findtext("default"):
                defaults[title] = default[:MAX_NAME_LENGTH]
    check_limit(len(defaults) * sum(1 for _ in graph.iter(kind)), MAX_TOKENS, "default values")
    return titles, defaults


def _values(element: Element, titles: dict[str, str]) -> dict[str, str]:
    entries = (entry for group in element.findall("attvalues") for entry in group)
    return {
        titles.get(key := entry.get("for") or entry.get("id", ""), key): entry.get("value", "") for entry in entries
    }
