"""Instances to test on, and references that share no code with the solver."""

import itertools
import math
import random
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import networkx as nx
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import dsf_core
from benchmarks.report import DATA as DATA
from dsf_core.run import Run

ROOT = Path(__file__).parent.parent
RELEASED = ROOT / "tests" / "released"
needs_data = pytest.mark.needs_data


def case(name):
    return dsf_core.load(ROOT / "tests" / "cases" / f"{name}.json")


def connected_by(instance, edges):
    graph = nx.DiGraph() if instance.directed else nx.Graph()
    graph.add_nodes_from(instance.nodes)
    graph.add_edges_from(edge[:2] for edge in edges)
    sides = [[(end,) if isinstance(end, str) else end for end in demand] for demand in instance.demands]
    return [
        demand
        for demand, ends in zip(instance.demands, sides, strict=True)
        if any(nx.has_path(graph, s, t) for s, t in itertools.product(*ends))
    ]


def brute_force_optima(instance):
    """The optimum for k = 0, 1, ..., |D| over every subset of edges; infinite where there is none."""
    optima = [math.inf] * (len(instance.demands) + 1)
    for size in range(len(instance.edges) + 1):
        for edges in itertools.combinations(instance.edges, size):
            cost = math.fsum(edge.cost for edge in edges)
            if cost < optima[-1]:
                for k in range(len(connected_by(instance, edges)) + 1):
                    optima[k] = min(optima[k], cost)
    return optima


def assert_feasible(instance, solution, k=None):
    costs = {edge[:2]: edge.cost for edge in instance.edges}
    assert len(set(solution.edges)) == len(solution.edges)
    assert solution.cost == pytest.approx(sum(costs[edge] for edge in solution.edges))
    assert list(solution.connected) == connected_by(instance, solution.edges)
    wanted = next(value for value in (k, instance.k, len(instance.demands)) if value is not None)
    assert len(solution.connected) >= wanted


@st.composite
def small_instances(draw, max_nodes=6, max_edges=9, max_pairs=4, directed=True, setpairs=False):
    """Zero and fractional costs, cycles, shared endpoints and pairs (v, v). Every pair has a path."""
    nodes = [f"v{index}" for index in range(draw(st.integers(3, max_nodes)))]
    links = list((itertools.permutations if directed else itertools.combinations)(nodes, 2))
    ends = draw(st.lists(st.sampled_from(links), min_size=3, max_size=max_edges, unique=True))
    edges = [(*link, draw(st.sampled_from([1, 2, 0, 3, 0.5, 0.1, 7, 2.25, 20]))) for link in ends]
    graph = {"edges": edges, "nodes": nodes, "directed": directed}
    if setpairs:
        side = st.lists(st.sampled_from(nodes), min_size=1, max_size=2, unique=True)
        wanted = draw(st.lists(st.tuples(side, side), min_size=1, max_size=max_pairs))
        usable = connected_by(dsf_core.Instance.build(**graph, setpairs=wanted), edges)
        assume(usable)
        return dsf_core.Instance.build(**graph, setpairs=usable)
    usable = connected_by(dsf_core.Instance.build(**graph, pairs=itertools.product(nodes, nodes)), edges)
    usable.sort(key=lambda pair: pair[0] == pair[1])
    pairs = draw(st.lists(st.sampled_from(usable), min_size=1, max_size=max_pairs, unique=True))
    return dsf_core.Instance.build(**graph, pairs=pairs)


def random_instance(nodes, edges, pairs, seed):
    """A uniform random digraph with costs 1 to 20, and pairs that have a path."""
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(nodes, edges, seed=seed, directed=True)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 20) for edge in graph.edges}, "weight")
    reachable = [(s, t) for s in graph for t in sorted(nx.descendants(graph, s))]
    return dsf_core.Instance.from_networkx(graph, rng.sample(reachable, pairs))


@contextmanager
def time_up_after(looks):
    """Runs read a clock that stands still for so many `looks`, and then gains an hour with each. Yields the looks."""
    taken = []

    def clock():
        taken.append(3600.0 * max(0, len(taken) + 1 - looks))
        return taken[-1]

    with mock.patch.object(Run, "clock", clock):
        yield taken
