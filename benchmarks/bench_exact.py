"""`exact`: beside steinerpy, on the other public files, and at ten times the size."""

import logging
import time
from dataclasses import replace
from importlib.util import find_spec
from statistics import geometric_mean

import networkx as nx

import dsf_core
from benchmarks.instances import NO_DATA, public_instances, random_instance
from benchmarks.measuring import growth, timed_solve
from benchmarks.report import Row

TIME_LIMIT = 20


def measure() -> list[Row]:
    one_root = [_with_one_root(random_instance(*size)) for size in ((300, 1500, 20), (3000, 15_000, 200))]
    any_pairs = [random_instance(*size) for size in ((30, 90, 15), (300, 900, 150))]
    return [
        _against_steinerpy(),
        _other_public_files(),
        growth("exact", ", one root", one_root, time_limit=TIME_LIMIT),
        growth("exact", f", any pairs, {TIME_LIMIT} s limit", any_pairs, time_limit=TIME_LIMIT),
    ]


def _against_steinerpy() -> Row:
    what = "`exact` on SteinLib B and GENE, beside steinerpy's `DirectedSteinerProblem`"
    known = public_instances("steinlib/b", "steinlib/gene")
    if not known or not find_spec("steinerpy"):
        return Row(what, "skipped: steinerpy is not installed" if known else NO_DATA)
    ours, theirs, right = [], [], True
    dsf_core.solve(known[0][0], "exact")
    for instance, optimum in known:
        solution, seconds = timed_solve(instance, "exact")
        right &= solution.optimal and solution.cost == optimum
        ours.append(seconds)
        theirs.append(_steinerpy_seconds(instance))
    our_mean, their_mean = geometric_mean(ours), geometric_mean(theirs)
    measured = f"{their_mean / our_mean:.0f}× faster, geometric mean ({our_mean:.3f} s against {their_mean:.2f} s), "
    verdict = f"all {len(known)} optima reproduced" if right else "an optimum was missed"
    return Row(what, measured + verdict)


def _steinerpy_seconds(instance: dsf_core.Instance) -> float:
    """With its dual ascent on, which is its quicker setting here."""
    from steinerpy import DirectedSteinerProblem

    graph = nx.DiGraph() if instance.directed else nx.Graph()
    graph.add_weighted_edges_from(instance.edges)
    arcs, root, terminals = graph.to_directed(), instance.pairs[0][0], [target for _, target in instance.pairs]
    logging.disable(logging.INFO)
    start = time.process_time()
    DirectedSteinerProblem(arcs, root, terminals).get_solution(dual_ascent=True, threads=1)
    seconds = time.process_time() - start
    logging.disable(logging.NOTSET)
    return seconds


def _other_public_files() -> Row:
    what = f"`exact` on the C, PACE, forest, group and road files, {TIME_LIMIT} s limit"
    known = public_instances("steinlib/c", "pace2018/", "forest/", "group/", "roads/")
    if not known:
        return Row(what, NO_DATA)
    times = []
    for instance, optimum in known:
        solution, seconds = timed_solve(instance, "exact", time_limit=TIME_LIMIT)
        if solution.optimal and solution.cost == optimum:
            times.append(seconds)
    measured = f"{len(times)} of {len(known)} optima proved, in {max(times, default=0):.1f} s at most"
    return Row(what, measured)


def _with_one_root(instance: dsf_core.Instance) -> dsf_core.Instance:
    root = instance.pairs[0][0]
    reached = nx.descendants(nx.DiGraph(edge[:2] for edge in instance.edges), root)
    targets = dict.fromkeys(target for _, target in instance.pairs if target in reached)
    return replace(instance, pairs=tuple((root, target) for target in targets))
