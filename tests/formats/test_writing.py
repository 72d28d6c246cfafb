import csv
import io
import unicodedata
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dsf_core import InputError, Instance, solve
from dsf_core.formats import WRITERS, csv_bytes, read, write
from tests.support import case

HOSTILE = [
    *("<img src=x onerror=alert(1)>", "</script>", "**a**", "$x$", "=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "'=1"),
    *("'s-Hertogenbosch", "007", "NA", " a ", "a,b", 'say "hi"', "back\\", "\\N", "a\r\nb", "a\\\nb", "# c", "---"),
    *("source", "target", "node", "a -> b", "&amp;", "]]>", "\x01", "\ufeff", "😀", "x\nSECTION Graph\n", "from\tto"),
]
names = st.lists(
    st.sampled_from(HOSTILE) | st.text(st.characters(codec="utf-8", min_codepoint=1), min_size=1, max_size=5),
    min_size=3,
    max_size=6,
    unique_by=lambda name: unicodedata.normalize("NFC", name),
)
coordinates = st.floats(allow_nan=False, allow_infinity=False)


@st.composite
def instances(draw):
    nodes = draw(names)
    demands = draw(st.sampled_from([{"pairs": [nodes[:2]]}, {"setpairs": [(nodes[:2], nodes[2:])], "k": 1}, {}]))
    return Instance.build(
        [(*ends, draw(st.floats(0, 1e15))) for ends in pairwise(nodes[:-1])],
        nodes=nodes,
        directed=draw(st.booleans()),
        positions={nodes[0]: (draw(coordinates), draw(coordinates))},
        name=draw(st.sampled_from(["", *HOSTILE])),
        description=draw(st.text(max_size=5)),
        **demands,
    )


def assert_round_trips(instance):
    for name in WRITERS.keys() - {"csv"}:
        assert read(write(instance, name)).instance == instance
    graph_only = Instance(instance.nodes, instance.edges, directed=instance.directed)
    assert read(write(instance, "csv")).instance == graph_only


@given(instances())
def test_what_is_written_reads_back(instance):
    assert_round_trips(instance)


def test_every_hostile_name_reads_back_with_or_without_edges():
    assert_round_trips(Instance.build([(*ends, 1.234) for ends in pairwise(HOSTILE)]))
    assert_round_trips(Instance.build([("a", "b", 1)], nodes=["a", "b", *HOSTILE]))


def test_no_cell_is_a_formula():
    data = write(Instance.build([(*ends, 1) for ends in pairwise(HOSTILE)]), "csv")
    cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")) for cell in row]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))]
    assert csv_bytes([["-a", -1]]) == b"'-a,-1\r\n"


def test_other_tools_read_our_files():
    instance = replace(case("shared_bridge"), description='a "quoted" \\ word')
    from_graphml = nx.parse_graphml(write(instance, "graphml"))
    from_dot = nx.nx_pydot.read_dot(io.StringIO(write(instance, "dot").decode()))
    for graph in (from_graphml, from_dot):
        edges = {(source, target, float(str(cost).strip('"'))) for source, target, cost in graph.edges(data="cost")}
        assert edges == set(instance.edges)


@pytest.mark.parametrize("name", WRITERS)
def test_the_answer_holds_only_what_was_bought(name):
    instance = replace(case("shared_bridge"), k=2)
    solution = solve(instance, algorithm="exact")
    answer = read(write(instance, name, solution)).instance
    assert ({edge[:2] for edge in answer.edges}, answer.total_cost) == (set(solution.edges), 14)
    assert answer.pairs == (() if name == "csv" else solution.connected)


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(InputError, match="json, graphml, csv and dot"):
        write(case("cycle"), "png")
