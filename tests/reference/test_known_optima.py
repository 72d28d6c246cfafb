import csv

import pytest

import dsf_core
from tests.support import DATA, assert_feasible, case, needs_data

KNOWN = {
    "shared_bridge": [9, 14, 16, 18],
    "tiny_costs": [0.0009, 0.0014, 0.0016, 0.0018],
    "cycle": [2, 3, 3],
    "zero_costs": [0, 0],
    "every_phase_nodes": [2, 3, 4, 4, 6, 106],
    "every_phase_edges": [2, 3, 4, 4, 6, 106],
}
ROWS = csv.DictReader((DATA / "optima.csv").read_text().splitlines()) if DATA.is_dir() else ()
OPTIMA = {row["file"]: float(row["optimum"]) for row in ROWS}
SLOW = {"steinlib/c13.stp"}


@pytest.mark.parametrize("name", KNOWN)
def test_exact_finds_the_known_optimum_for_every_k(name):
    instance = case(name)
    for k, optimum in enumerate([0, *KNOWN[name]]):
        solution = dsf_core.solve(instance, "exact", k=k)
        assert_feasible(instance, solution, k)
        assert solution.optimal
        assert solution.cost == solution.lower_bound == pytest.approx(optimum)


@pytest.mark.parametrize("algorithm", ["exact", "best"])
def test_the_crossbar_costs_one_for_each_source_and_target(algorithm):
    assert dsf_core.solve(case("crossbar_4"), algorithm).cost == 8


def test_shortest_paths_miss_the_shared_bridge():
    solution = dsf_core.solve(case("shared_bridge"), "shortest-paths", trace=True)
    buys = [step for step in solution.steps if step.kind == "buy"]
    assert (solution.cost, solution.optimal) == (36, False)
    assert [(buy.total, buy.remaining) for buy in buys] == [(9, 3), (18, 2), (27, 1), (36, 0)]


@needs_data
@pytest.mark.parametrize("file", [file for file in OPTIMA if file not in SLOW])
def test_exact_reproduces_the_public_optima(file):
    instance = dsf_core.load(DATA / file)
    solution = dsf_core.solve(instance, "exact")
    assert_feasible(instance, solution)
    assert (solution.cost, solution.optimal) == (OPTIMA[file], True)


@needs_data
@pytest.mark.parametrize("file", ["steinlib/b06.stp", "steinlib/gene61a.stp", "roads/siouxfalls_20.json"])
def test_best_brackets_the_public_optima_closely(file):
    solution = dsf_core.solve(dsf_core.load(DATA / file), "best")
    assert 0.95 * OPTIMA[file] <= solution.lower_bound <= OPTIMA[file] <= solution.cost <= 1.01 * OPTIMA[file]
