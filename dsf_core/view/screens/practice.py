"""The page Practice: one exercise, on a fresh graph or on the visitor's own."""

import hashlib

from dsf_core.run import Progress
from dsf_core.view.practice import KINDS, exercise_deck, exercise_on, fresh_exercise
from dsf_core.view.practice.dice import LARGEST_SEED
from dsf_core.view.practice.exercise import UnsuitableError
from dsf_core.view.screens.place import Facts, Place, Screen, View


def is_seed(value: object) -> bool:
    return type(value) is int and 0 <= value <= LARGEST_SEED


def _on_own_graph(place: Place) -> bool:
    return place.choices.get("own") is True


def _practice(place: Place, progress: Progress | None) -> Screen:
    kind = KINDS[place.choice("kind", KINDS, next(iter(KINDS)))]
    seed = int(place.choices["seed"] or 0) if is_seed(place.choices.get("seed")) else 0
    exercise, notice = None, ""
    if _on_own_graph(place):
        try:
            exercise = exercise_on(place.instance, kind, seed)
        except UnsuitableError as reason:
            notice = f"The chosen graph does not suit this exercise: {reason}. This is a fresh graph instead."
    deck = exercise_deck(exercise or fresh_exercise(kind, seed), kind, seed)
    if exercise:
        # Not the scene's key, as the answers outlast a move of the nodes.
        graph = ascii((exercise.instance.edges, exercise.instance.pairs))
        deck["exercise"]["graph"] = hashlib.sha256(graph.encode()).hexdigest()[:16]
    return Screen(deck, Facts(subject=f"{kind.name} {seed}", notice=notice))


PRACTICE = View(_practice, choices=["kind", "seed", "own"], uses_graph=_on_own_graph)
