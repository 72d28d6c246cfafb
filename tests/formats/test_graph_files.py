import io
import json

import networkx as nx
import pytest

from dsf_core import InputError
from dsf_core.formats import instance_from_json, instance_to_json, read
from tests.formats.samples import PATH, TEXT_FILES, edges_of


def saved(writer):
    def save(graph):
        out = io.BytesIO()
        writer(graph, out)
        return out.getvalue()

    return save


NETWORKX_WRITERS = {
    "graphml": saved(nx.write_graphml),
    "gml": saved(nx.write_gml),
    "gexf": saved(nx.write_gexf),
    "links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "edges": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "dot": lambda graph: nx.nx_pydot.to_pydot(graph).to_string(),
}


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize("name", NETWORKX_WRITERS)
def test_what_networkx_saves_is_read_back(name, kind):
    edges = [("São Paulo", "007", 2.5), ("007", "a & <b>", 0), ("a & <b>", "NA", 1e-7)]
    graph = kind()
    graph.add_weighted_edges_from(edges)
    graph.add_node("alone")
    reading = read(NETWORKX_WRITERS[name](graph))
    assert edges_of(reading) == edges
    assert (set(reading.instance.nodes), reading.instance.directed) == (set(graph), graph.is_directed())


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_dot_agrees_with_pydot():
    import pydot

    text = """/* c */ strict digraph "a title" { rankdir = LR; // c
        a -> "b c" -> d [weight="2", label="x, y]" color=red] [style=bold]
        "node" -> 1.5 [weight=.5] "con"+"cat" -> a [weight=7]
    # c
    }"""
    edges = pydot.graph_from_dot_data(text)[0].get_edges()
    known = [[part.strip('"') for part in (e.get_source(), e.get_destination(), e.get("weight"))] for e in edges]
    assert edges_of(read(text)) == [(source, target, float(cost)) for source, target, cost in known]


def test_dot_scopes_groups_ports_and_labels():
    reading = read("""digraph { edge [label=2]
        subgraph cluster { edge [label=3]; a:n -> b:p:s }
        {a b} -> {c; d}  e, f -> d [dir=back]
        a [label=<<b>Big</b> A> pos="1,2!"] b [label="two\\nlines"] c [label="\\N"] }""")
    first, second = "Big A", "two lines"
    fan = [(source, target, 2) for source in (first, second) for target in "cd"]
    assert edges_of(reading) == [(first, second, 3), *fan, ("d", "e", 2), ("d", "f", 2)]
    assert reading.instance.positions == {first: (1, -2)}


def test_yed_labels_geometry_and_groups():
    def node(name, label):
        return f"""<node id="{name}"><data key="d"><y:ShapeNode><y:Geometry x="10" y="20" width="4" height="6"/>
            <y:NodeLabel>{label}</y:NodeLabel></y:ShapeNode></data></node>"""

    reading = read(f"""<graphml xmlns:y="y"><graph edgedefault="directed">{node("n0", "A")}
        <node id="box"><graph>{node("box::n0", "B")}</graph></node>
        <edge source="n0" target="box::n0"><data key="e"><y:Line><y:EdgeLabel>7</y:EdgeLabel></y:Line></data></edge>
        </graph></graphml>""")
    assert (reading.instance.nodes, edges_of(reading)) == (("A", "B"), [("A", "B", 7)])
    assert reading.instance.positions["A"] == (12, 23)


def test_repeated_labels_give_way_to_ids():
    instance = read('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]').instance
    assert instance.nodes == ("1", "2")
    assert "labels repeat: 'x'" in instance.warnings[0]


def test_links_may_refer_to_nodes_by_index():
    text = '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]}'
    assert edges_of(read(text)) == [("b", "a", 3)]


@pytest.mark.parametrize(
    ("terminals", "pairs"),
    [("T 2\nT 1\nT 3", ["21", "23"]), ("T 1\nRoot 3\nT 3", ["31"]), ("TP 1 2\ntp 3 2", ["12", "32"])],
)
def test_stp_terminals_become_pairs(terminals, pairs):
    instance = read(f"Section Graph\nNodes 4\nE 1 2 1\nE 2 3 1\nEnd\nSection Terminals\n{terminals}\nEnd").instance
    assert (instance.pairs, instance.directed, len(instance.nodes)) == (tuple(map(tuple, pairs)), False, 4)


@pytest.mark.parametrize("name", ["STP", "DIMACS", "TNTP"])
def test_a_file_that_is_cut_off_is_warned_of(name):
    text = TEXT_FILES[name]
    cut = text[: text.rindex("\n", 0, text.index("2.5"))]
    assert "declares 2 edges but lists 1" in " ".join(read(cut).instance.warnings)


@pytest.mark.parametrize("name", TEXT_FILES)
def test_a_negative_cost_is_named_with_its_place(name):
    with pytest.raises(InputError, match=r"(Line|Edge|Entry) \d+: the edge . → . has the negative cost -2.5"):
        read(TEXT_FILES[name].replace("2.5", "-2.5").replace("2,5", "-2,5"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"edges": [\n1,]}', "broken at line 2"),
        ('// note\n{"edges": []}', "broken at line 1"),
        ('{"a": 1}', "Entry 1, 'a', holds 1.*has 'edges', 'links' or 'elements'"),
        ("<graphml>\n<graph>\n</graphml>", "broken at line 3"),
        ('<graphml><graph><node id="a"/>\n<edge source="a" target="z"/></graph></graphml>', "Line 2.*unknown node 'z'"),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3 repeats the id '1'"),
        ("graph [\nnode [ id 1", "'node' list on line 2 is never closed"),
        ("graph {\na -> b }", "Line 2: only a digraph may use ->"),
        ('digraph {\na -> "b }', "Line 2: a quotation mark is never closed"),
        ("digraph { a -> b", "not the end of the file"),
        ("p sp 2 1\na 1 3 5", "Line 2 uses the unknown node 3"),
        ("SECTION Graph\nNodes many", "Line 2: expected a whole number, not 'many'"),
        ("<END OF METADATA>\nOrigin 1\n2 : 5;", "lists trips"),
    ],
)
def test_broken_files_name_the_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version 2 of the format.*Update"),
        ({"format": "other"}, "'format' must be"),
        ({"directed": "maybe"}, "'directed' must be true or false"),
        ({"nodes": {}}, "'nodes' must be a list"),
        ({"nodes": [{"x": 1}]}, "Node 1: the id is missing"),
        ({"nodes": [{"id": "1", "x": 1}]}, "Node '1' has x = 1 and y = null"),
        ({"edges": [{"source": "1"}]}, "Edge 1: the target is missing"),
        ({"edges": [{"source": "1", "target": "9"}]}, "Edge 1: .*unknown node '9'"),
        ({"edges": [{"source": "1", "target": "2", "cost": True}]}, "Edge 1: .*not a number"),
        ({"pairs": [["1"]]}, "Pair 1 must have exactly two ends"),
        ({"pairs": [["1", "9"]]}, "unknown node '9'"),
        ({"setpairs": [[["1"], ["2"]]]}, "not both"),
        ({"k": 2}, "k = 2 is too large"),
        ({"k": 0.5}, "whole number"),
    ],
)
def test_our_json_is_checked_in_full(change, message):
    with pytest.raises(InputError, match=message):
        instance_from_json(instance_to_json(PATH) | change)
