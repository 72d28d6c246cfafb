"""`best`: its gap to the optimum on random and public graphs, and its growth at ten times the size."""

from statistics import mean

import networkx as nx

import dsf_core
from benchmarks.instances import NO_DATA, public_instances, random_instance
from benchmarks.measuring import growth, timed_solve
from benchmarks.report import Row

# Seeds that the local search was not tuned on.
SEEDS = range(1000, 1030)


def measure() -> list[Row]:
    return [
        _random_graphs(),
        _public("SteinLib B", "steinlib/b", with_peer=True),
        _public("SteinLib C and PACE", "steinlib/c", "pace2018/", with_peer=True),
        _public("the GENE, forest, group and road files", "steinlib/gene", "forest/", "group/", "roads/"),
        growth("best", "", [random_instance(*size) for size in ((30, 90, 15), (300, 900, 150))]),
    ]


def _random_graphs() -> Row:
    gaps, bound_gaps, times = [], [], []
    for seed in SEEDS:
        instance = random_instance(30, 90, 15, seed)
        optimum = dsf_core.solve(instance, "exact").cost
        solution, seconds = timed_solve(instance, "best")
        gaps.append(solution.cost / optimum - 1)
        bound_gaps.append(1 - (solution.lower_bound or 0) / optimum)
        times.append(seconds)
    return Row(
        f"`best`, mean gap on {len(gaps)} random graphs of 30 nodes, 90 edges, 15 pairs",
        f"{mean(gaps):.2%}, {mean(times):.1f} s each; its bound is {mean(bound_gaps):.1%} below the optimum",
    )


def _public(name: str, *prefixes: str, with_peer: bool = False) -> Row:
    what = f"`best`, mean gap on {name}"
    known = public_instances(*prefixes)
    if not known:
        return Row(what, NO_DATA)
    runs = [timed_solve(instance, "best") for instance, _ in known]
    gap = mean(solution.cost / optimum - 1 for (solution, _), (_, optimum) in zip(runs, known, strict=True))
    proved = sum(solution.optimal for solution, _ in runs)
    measured = f"{gap:.2%}, {mean(seconds for _, seconds in runs):.2f} s each, {proved} of {len(runs)} proved optimal"
    if not with_peer:
        return Row(what, measured)
    peer_gap = mean(_networkx_cost(instance) / optimum - 1 for instance, optimum in known)
    return Row(what, f"{measured} (networkx: {peer_gap:.2%})")


def _networkx_cost(instance: dsf_core.Instance) -> float:
    # Numbered nodes, as networkx breaks ties by the order of sets, which for text differs between processes.
    graph = nx.Graph()
    graph.add_weighted_edges_from((int(source), int(target), cost) for source, target, cost in instance.edges)
    terminals = sorted({int(end) for pair in instance.pairs for end in pair})
    return nx.approximation.steiner_tree(graph, terminals, method="mehlhorn").size("weight")
