import math
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from dsf_core import InputError, Instance

EDGE = [("a", "b", 1)]


def test_build_tidies_and_says_so():
    rows = [("a", "b", 3), ("a", "b", 2), ("b", "a", 0), ("b", "b", 1), ("b", "c", None)]
    instance = Instance.build(rows, [("a", "c"), ("a", "c")], nodes="abcd")
    assert instance.edges == (("a", "b", 2), ("b", "a", 0), ("b", "c", 1))
    assert (instance.nodes, instance.pairs) == (tuple("abcd"), (("a", "c"),))
    assert instance.warnings == (
        "Missing cost set to 1 on 1 edge: b → c.",
        "Merged 1 parallel edge, keeping the cheapest: a → b.",
        "Dropped 1 self-loop: b → b.",
        "Dropped 1 repeated pair: (a, c).",
    )


def test_a_long_warning_is_cut_short():
    instance = Instance.build([("a", target, None) for target in "bcdefg"])
    assert instance.warnings == ("Missing cost set to 1 on 6 edges: a → b, a → c, a → d and 3 more.",)


def test_opposite_undirected_edges_are_parallel():
    assert Instance.build([("a", "b", 3), ("b", "a", 2)], directed=False).edges == (("a", "b", 2),)


@pytest.mark.parametrize("cost", [2, 2.0, np.float32(2), np.int64(2), Decimal(2)])
def test_any_real_number_is_a_cost(cost):
    assert repr(Instance.build([("a", "b", cost)]).edges[0].cost) == "2.0"


@pytest.mark.parametrize("cost", [-1, -0.5, math.nan, math.inf, 10**400, "3", True, 1j], ids=range(8))
def test_a_bad_cost_names_its_edge(cost):
    with pytest.raises(InputError, match="Edge a → b has"):
        Instance.build([("a", "b", cost)])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"nodes": ["a"]}, "unknown node 'b'"),
        ({"nodes": ["a", "b", "a"]}, "both named 'a'"),
        ({"nodes": ["a", "b", ""]}, "non-empty text"),
        ({"nodes": ["a", "b", "\ud800"]}, "not valid text"),
        ({"nodes": ["a", "b", "c\0"]}, "not valid text"),
        ({"pairs": [("a", "z")]}, r"Pair \(a, z\) uses the unknown node 'z'"),
        ({"pairs": ["ab"]}, "exactly two ends"),
        ({"setpairs": [(["a"], [])]}, "empty side"),
        ({"pairs": [("a", "b")], "k": 2}, "k = 2 is too large"),
        ({"k": -1}, "0 or more"),
        ({"positions": {"a": (0, math.nan)}}, "finite"),
    ],
)
def test_faults_name_the_culprit(arguments, message):
    with pytest.raises(InputError, match=message):
        Instance.build(EDGE, **arguments)


def test_from_networkx_turns_ids_into_text_and_leaves_the_graph_alone():
    graph = nx.MultiDiGraph([(1, 2, {"length": 5}), (1, 2, {"length": 4})])
    before = graph.copy()
    instance = Instance.from_networkx(graph, [(1, 2)], weight="length")
    assert (instance.edges, instance.pairs) == ((("1", "2", 4),), (("1", "2"),))
    assert nx.utils.graphs_equal(graph, before)
