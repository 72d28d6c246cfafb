"""Graphs from networkx, pandas, numpy and scipy, and the answer in the caller's own terms."""

import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_array

import dsf_core
from dsf_core import InputError, Instance
from tests.support import ROOT

ROWS = [(0, 1, 4), (1, 2, 2)]
PATH = (("0", "1", 4), ("1", "2", 2))
MATRIX = [[0, 4, 0], [0, 0, 2], [0, 0, 0]]


def weighted(rows, kind=nx.DiGraph, name="weight"):
    graph = kind()
    graph.add_weighted_edges_from(rows, weight=name)
    return graph


@settings(max_examples=30)
@given(
    st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]),
    st.sampled_from([int, float, str, np.int64, lambda at: (at, at + 1)]),
    st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(0, 9)), max_size=12),
)
def test_the_answer_comes_back_in_the_callers_nodes_with_their_data(kind, node, extra):
    rows = [(node(u), node(v), cost) for u, v, cost in (*((at, at + 1, 9) for at in range(4)), *extra)]
    graph, pair = weighted(rows, kind, "length"), (node(0), node(4))
    solution = dsf_core.solve(Instance.from_networkx(graph, [pair], "length"))
    answer = graph.edge_subgraph(solution.original_edges)
    assert nx.has_path(answer, *pair)
    assert answer.size("length") == solution.cost == nx.shortest_path_length(graph, *pair, weight="length")


@pytest.mark.parametrize(
    ("attribute", "weight", "message"),
    [("length", "weight", "'weight' is missing on 2 of 2.*choose 'length'"), ("weight", "wieght", "choose 'weight'")],
)
def test_a_missing_weight_warns_at_the_callers_line_and_offers_what_there_is(attribute, weight, message):
    with pytest.warns(UserWarning, match=message) as caught:
        Instance.from_networkx(weighted(ROWS, name=attribute), [], weight)
    assert caught[0].filename == __file__


def test_unit_costs_that_are_meant_raise_no_warning():
    with warnings.catch_warnings(action="error"):
        assert Instance.from_networkx(nx.path_graph(3), []).total_cost == 2
        assert Instance.from_networkx(weighted(ROWS), [], None).total_cost == 2


@pytest.mark.parametrize(
    "make",
    [
        lambda: Instance.from_networkx(weighted([(0, 1, "4"), (1.0, 2, " 2.0")]), [(0.0, "2")]),
        lambda: Instance.from_networkx(
            weighted([(0, 1, 8), (1, 2, 4), (2, 0, 0)]), [(0, 2)], lambda u, v, data: data["weight"] / 2 or None
        ),
        lambda: Instance.build(ROWS, [(0, 2)]),
        lambda: Instance.build(np.array(ROWS, dtype=float), np.array([(0, 2)])),
        lambda: Instance.build(pd.DataFrame(ROWS), [(0, 2)]),
        lambda: Instance.build(np.array(MATRIX), [(0, 2)]),
        lambda: Instance.from_pandas(pd.DataFrame(ROWS, columns=["From", "To", "cost"]), pd.DataFrame([(0, 2)])),
        lambda: Instance.from_pandas(pd.DataFrame(ROWS, columns=[*"abw"]), [(0, 2)], "w", source="a", target="b"),
        lambda: Instance.from_pandas(nx.to_pandas_edgelist(weighted(ROWS)).astype({"target": float}), [(0, 2)]),
        lambda: Instance.from_pandas(nx.to_pandas_adjacency(weighted(ROWS)), [(0, 2)]),
        lambda: Instance.from_matrix([[0, 4, np.inf], [None, 0, 2], [-1, np.nan, 0]], [(0, 2)]),
        lambda: Instance.from_matrix(csr_array(MATRIX), [(0, 2)]),
    ],
)
def test_every_way_in_gives_the_same_instance_and_whole_numbers_come_back(make):
    instance = make()
    assert (instance.edges, instance.pairs) == (PATH, (("0", "2"),))
    assert dsf_core.solve(instance).original_edges == [(0, 1), (1, 2)]


def test_a_stored_zero_is_a_free_edge_and_a_symmetric_matrix_has_each_edge_once():
    assert Instance.from_matrix(csr_array(([0], ([0], [1])), shape=(2, 2)), []).edges == (("0", "1", 0),)
    instance = Instance.from_matrix(np.array([[0, 3], [3, 0]]), [], nodes="ab", directed=False)
    assert (instance.edges, instance.warnings) == ((("a", "b", 3),), ())


def test_a_layout_places_the_nodes_with_y_upwards():
    graph = weighted(ROWS)
    assert Instance.from_networkx(graph, [], pos={0: np.array([1.0, 2.0]), 9: (0, 0)}).positions == {"0": (1, -2)}
    nx.set_node_attributes(graph, {1: (3, 4), 2: "5,6"}, "pos")
    assert Instance.from_networkx(graph, []).positions == {"1": (3, -4)}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dsf_core.solve(weighted(ROWS)), r"not DiGraph.*Instance\.from_networkx\(G, pairs\)"),
        (lambda: dsf_core.solve("graph.json"), r"load\(path\)"),
        (lambda: dsf_core.load(pd.DataFrame(ROWS)), "from_pandas"),
        (lambda: Instance.build(weighted(ROWS)), "from_networkx"),
        (lambda: Instance.build({"a": {"b": 1}}), "not dict"),
        (lambda: Instance.build([("a", "b", 1, 2)]), "Edge 1 is"),
        (lambda: Instance.build([((0, 0), (0, 1), 1)]), "from_networkx takes any"),
        (lambda: Instance.from_networkx(np.array(MATRIX), []), "from_matrix"),
        (lambda: Instance.from_networkx(weighted(ROWS), None), "pairs must be a list"),
        (lambda: Instance.from_networkx(weighted(ROWS), (0, 2)), "exactly two ends"),
        (lambda: Instance.from_networkx(weighted([(0, 1, "far")]), []), "0 → 1 has the cost 'far'"),
        (lambda: Instance.from_networkx(weighted(ROWS), [], lambda u, v, data: data["km"]), "failed on the edge 0 → 1"),
        (lambda: Instance.from_networkx(weighted(ROWS), [], pos=[1, 2]), "pos must map"),
        (lambda: Instance.from_pandas(pd.DataFrame(ROWS, columns=[*"abw"]), []), "source=…, target=…"),
        (lambda: Instance.from_pandas(pd.DataFrame({"u": [1, 2], "v": [2, None]}), []), "Row 1 .* no target"),
        (lambda: Instance.from_matrix([[0, 1, 2]], []), "square"),
        (lambda: Instance.from_matrix(MATRIX, [], nodes="ab"), "as many different nodes"),
    ],
)
def test_anything_else_is_told_what_to_call(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_readmes_notebook_example_runs():
    (code,) = (
        block
        for block in re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
        if "networkx" in block
    )
    names = {}
    exec(code, names)
    assert names["answer"].size("length") == names["solution"].cost > 0
