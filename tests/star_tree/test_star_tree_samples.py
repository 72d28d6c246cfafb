"""The two samples show what they promise."""

import itertools

import pytest

import dsf_core
from dsf_core.reductions import reduce_instance
from dsf_core.star_tree.theorem import prove_theorem
from tests.support import ROOT, brute_force_optima, connected_by


def sample(name):
    return dsf_core.load(ROOT / "sample_graphs" / f"{name}.json")


def test_the_greedy_falls_into_the_trap():
    instance = sample("greedy_trap")
    solution = dsf_core.solve(instance)
    assert (solution.cost, brute_force_optima(instance)[-1]) == (50, 28)
    assert set(solution.edges) == set(instance.pairs)


def test_every_stage_of_the_proof_has_something_to_show():
    instance = sample("star_tree_proof")
    # The edges that no solution can do without are a solution, so the optimum is unique.
    needed = [
        edge for edge in instance.edges if connected_by(instance, set(instance.edges) - {edge}) != list(instance.pairs)
    ]
    assert connected_by(instance, needed) == list(instance.pairs)
    assert len(needed) < len(instance.edges)

    steps = prove_theorem(reduce_instance(instance), map(instance.edges.index, needed))
    start, truncation, *_, shortcuts, averaging = steps
    assert all(
        1 < len(cut.nodes) < len(path.nodes) - 1 for cut, path in zip(truncation.paths, start.paths, strict=True)
    )
    assert sum(step.kind == "proof_part" and len(step.members) > 1 for step in steps) >= 2
    assert sum(step.kind == "proof_tree" and len(step.arcs) > 1 for step in steps) >= 2
    assert sum(len(edge.own) > 1 and len(edge.along) > 1 for edge in shortcuts.shortcuts) >= 2
    assert averaging.density < averaging.average < averaging.bound < start.cost


@pytest.mark.parametrize("name", ["greedy_trap", "star_tree_proof"])
def test_the_layout_is_clear(name):
    instance = sample(name)
    place = {node: complex(*point) for node, point in instance.positions.items()}
    assert max(map(len, instance.nodes)) <= 7
    assert min(abs(a - b) for a, b in itertools.combinations(place.values(), 2)) >= 80
    for (source, target, _), node in itertools.product(instance.edges, instance.nodes):
        if node not in (source, target):
            span = place[target] - place[source]
            along = min(1, max(0, ((place[node] - place[source]) / span).real))
            assert abs(place[source] + along * span - place[node]) >= 45, (source, target, node)
