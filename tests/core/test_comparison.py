import csv
import io

import pytest

from dsf_core.comparison import CONTENDERS, Entry, Yardstick, contend
from dsf_core.experiments import mean_gap, plan, run_trial, trials_csv
from dsf_core.options import Options
from dsf_core.view.compare import comparison_deck
from dsf_core.view.experiments import findings, gap_figure
from tests.support import case, random_instance


def test_every_algorithm_is_measured_against_the_optimum():
    instance = case("shared_bridge")
    entries = [contend(instance, algorithm, Options()) for algorithm in CONTENDERS]
    yardstick = Yardstick.of(entries)
    assert (yardstick.value, yardstick.proved) == (18, True)
    assert [yardstick.gap(entry.cost) for entry in entries[:3]] == [100, 100, 0]
    shortest = comparison_deck(instance, entries)["frames"][1]
    assert shortest["title"] == "Shortest paths: 36, 100% above the optimum"
    marks = {layer["label"]: len(layer["edges"]) for layer in shortest["picture"]["layers"] if layer["edges"]}
    assert marks == {"only in this answer": 4, "only in this optimum": 9}


def test_an_unproved_answer_is_never_called_the_optimum():
    edge = (("s1", "t1"),)
    entries = [Entry("best", 20, edge, lower_bound=16), Entry("exact", 21, edge, lower_bound=15)]
    frames = comparison_deck(case("shared_bridge"), entries)["frames"]
    assert frames[0]["title"] == "The optimum is between 16 and 20"
    assert frames[1]["title"] == "Best heuristic: 20, 25% above the lower bound"


def test_a_refusal_is_reported_not_raised():
    entry = contend(random_instance(500, 2000, 20, seed=0), "star-tree", Options(level=5))
    assert "level" in entry.refusal.lower() and not entry.edges


def test_the_bridge_family_shows_what_a_guarantee_buys():
    trials = [run_trial("shared-bridge", size, seed, Options()) for size, seed in plan("shared-bridge", [20, 10], 3)]
    assert [trial.size for trial in trials] == [10, 20]
    assert mean_gap(trials, "star-tree") == 0
    small, large = (mean_gap([trial], "one-by-one") for trial in trials)
    assert large > 2 * small > 400
    assert "star-trees win" in findings(trials)
    assert list(gap_figure(trials).data[1].y) == [small, large]

    rows = list(csv.DictReader(io.StringIO(trials_csv(trials).decode("utf-8-sig"))))
    assert len(rows) == 2 * len(CONTENDERS)
    for row in rows:
        assert row["measured_against"] == "optimum"
        assert float(row["gap_percent"]) == pytest.approx(100 * (float(row["cost"]) / float(row["reference"]) - 1))
