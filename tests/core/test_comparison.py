import csv
import io

import pytest

from dsf_core.algorithms import ALGORITHMS
from dsf_core.comparison import Entry, Yardstick, contend
from dsf_core.experiments import Trial, mean_gap, plan, run_trial, trials_csv
from dsf_core.options import Options
from dsf_core.view.contests.compare import comparison_deck
from dsf_core.view.contests.experiments import against_junction_trees, fallbacks, findings, gap_figure, missing_points
from tests.support import case, random_instance, time_up_after


def test_every_algorithm_is_measured_against_the_optimum():
    instance = case("shared_bridge")
    entries = [contend(instance, algorithm, Options()) for algorithm in ALGORITHMS]
    yardstick = Yardstick.of(entries)
    assert (yardstick.value, yardstick.proved) == (18, True)
    assert [yardstick.gap(entry.cost) for entry in entries[:4]] == [100, 100, 0, 0]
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
    assert len(rows) == 2 * len(ALGORITHMS)
    for row in rows:
        assert row["measured_against"] == "optimum"
        assert float(row["gap_percent"]) == pytest.approx(100 * (float(row["cost"]) / float(row["reference"]) - 1))


def test_junction_trees_are_set_against_star_trees_only_where_both_ran_to_their_end():
    def trial(junction_tree):
        entries = (junction_tree, Entry("star-tree", 11, seconds=0.5), Entry("exact", 10, optimal=True))
        return Trial("random", 10, 0, 10, 30, 5, entries)

    whole = trial(Entry("junction-tree", 12, seconds=2))
    cut_short = trial(Entry("junction-tree", 30, seconds=10, cut_short=True))
    declined = trial(Entry("junction-tree", refusal="Too large."))
    said = against_junction_trees([whole, cut_short, declined])
    assert "our reconstruction" in said and "the 1 graph that both finished" in said
    assert "4 times as long as star-trees, and were 20% above the optimum against 10%" in said
    assert "did not both finish" in against_junction_trees([cut_short, declined])


def test_a_run_that_met_the_time_limit_is_not_plotted_as_the_algorithms_own():
    whole = run_trial("random", 10, 0, Options(time_limit=1000))
    with time_up_after(0):
        hurried = run_trial("random", 15, 0, Options(time_limit=1))
    lines = {line.name: line.y for line in gap_figure([whole, hurried]).data}
    assert lines["Junction trees"] == (mean_gap([whole], "junction-tree"), None)
    assert missing_points([whole]) == "" and "Junction trees" in missing_points([whole, hurried])
    assert findings([whole, hurried]) == findings([whole])


def test_a_stand_in_behind_a_plotted_point_is_told():
    assert fallbacks([run_trial("random", 10, 0, Options())]) == ""
    assert "Sublinear fell back" in fallbacks([run_trial("random", 10, 0, Options(junction="star-tree"))])
