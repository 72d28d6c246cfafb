"""An exercise for a page that must hold no answer: what its sheet prints, in the form that the player's parts take."""

from dataclasses import replace
from typing import Any

from dsf_core.view.decks.deck import build_deck
from dsf_core.view.decks.scene import Stage
from dsf_core.view.model.frames import Frame, Option, Picture, Question
from dsf_core.view.model.words import arrows, name
from dsf_core.view.practice.exercise import Exercise, Kind


def unanswered(kind: Kind, exercise: Exercise) -> dict[str, Any]:
    """It is built from bare questions, as a deck's formulas and scene would keep traces of what was taken out later."""
    task = replace(exercise.task, statement="", note=kind.reminder)
    moves = [Frame("", "", "", Picture(), question=_bare(one, exercise), name="move") for one in exercise.questions]
    deck = build_deck(Stage.of(exercise.instance), [task, *moves])
    questions = [
        {
            **{key: question[key] for key in ("kind", "prompt", "hint", "picks", "spans")},
            "options": [{key: one[key] for key in ("text", "spans", "node", "edge")} for one in question["options"]],
        }
        for frame in deck["frames"]
        if (question := frame["question"])
    ]
    parts = {"scene": deck["scene"], "formulas": deck["formulas"], "task": deck["frames"][0], "questions": questions}
    return {"kind": kind.name, "title": kind.title, **parts}


def _bare(question: Question, exercise: Exercise) -> Question:
    """A choice among some edges would give away an earlier answer, so it offers them all."""
    options = [Option(one.text, False, node=one.node) for one in question.options if question.kind != "number"]
    if any(one.arc for one in question.options):
        ends = (edge[:2] for edge in exercise.instance.edges)
        options = [Option(arrows([*map(name, arc)]), False, arc=arc) for arc in ends]
    # A frame drops a choice that has no right option. The mark is not passed on.
    options[:1] = [replace(one, right=True) for one in options[:1]]
    return Question(question.kind, question.prompt, Picture(), "", options, hint=question.hint, picks=question.picks)
