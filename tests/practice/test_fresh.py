"""Fresh exercises against an independent computation, and against what earlier releases gave for the same seeds."""

from collections import Counter
from functools import cache
from itertools import combinations

import numpy as np
import pytest

from dsf_core.view.model.words import Words
from dsf_core.view.practice import KINDS, exercise_deck, fresh_exercise
from tests.practice import by_hand
from tests.view.decks import assert_playable
from tools.record_seeds import SEEDS, fingerprint, recorded


@cache
def exercises(kind):
    return [fresh_exercise(KINDS[kind], seed) for seed in SEEDS]


def right_answer(question):
    right = {str(Words.of(option.text)) for option in question.options if option.right}
    if question.kind == "one":
        (only,) = right
        return only
    return right if question.kind == "set" else pytest.approx(question.value)


def is_same(expected, found):
    if isinstance(expected, list):
        return all(is_same(*both) for both in zip(expected, found, strict=True))
    if isinstance(expected, set):
        return expected == set(found)
    return expected == (pytest.approx(found) if isinstance(found, float) else found)


def assert_clean_layout(instance):
    places = {node: np.array(place) for node, place in instance.positions.items()}
    lines = {edge[:2]: np.linspace(places[edge.source], places[edge.target], 40) for edge in instance.edges}
    for ends, line in lines.items():
        others = np.array([place for node, place in places.items() if node not in ends])
        assert np.linalg.norm(line[:, None] - others, axis=2).min() > 50
    for one, other in combinations(lines, 2):
        assert set(one) & set(other) or np.linalg.norm(lines[one][:, None] - lines[other], axis=2).min() > 30


@pytest.mark.parametrize("kind", KINDS)
def test_each_seed_gives_a_small_clean_exercise_worth_doing_with_the_answers_found_by_hand(kind):
    for seed, exercise in enumerate(exercises(kind)):
        graph = exercise.instance
        assert len(graph.nodes) <= 10 and len(graph.edges) <= 16
        assert all(edge.cost in range(1, 20) for edge in graph.edges)
        assert_clean_layout(graph)
        answers, facts = getattr(by_hand, kind.replace("-", "_"))(by_hand.Map(graph), exercise.given)
        assert answers == [*map(right_answer, exercise.questions)], seed
        for key, expected in facts.items():
            assert is_same(expected, exercise.answer[key]), (seed, key)
        if seed < 20:
            assert_playable(exercise_deck(exercise, KINDS[kind], seed))

    shapes = {frozenset(edge[:2] for edge in one.instance.edges) for one in exercises(kind)}
    efforts = [exercise.effort for exercise in exercises(kind)]
    assert len(shapes) > 0.8 * len(SEEDS) and max(efforts) <= 1.35 * min(efforts)
    last_choices = [[one for one in exercise.questions if one.kind == "one"][-1:] for exercise in exercises(kind)]
    places = Counter([option.right for option in one.options].index(True) for last in last_choices for one in last)
    assert max(places.values(), default=0) < 0.8 * len(SEEDS), "Guessing must not pay."
    assert recorded(kind), "Record its seeds: python -m tools.record_seeds"
    assert [*map(fingerprint, exercises(kind))] == recorded(kind)
