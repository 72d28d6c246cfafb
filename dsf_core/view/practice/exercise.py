"""An exercise is a phase of a run, with its decisions left to the learner. A kind is one way to set them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from dsf_core.errors import InputError
from dsf_core.instance import Instance, NodePair
from dsf_core.view.model.frames import Frame, HintedQuestion, Picture, Question, Table
from dsf_core.view.model.words import pair_text
from dsf_core.view.narrate.story import Story
from dsf_core.view.practice.dice import Dice


class UnsuitableError(InputError):
    """The graph gives this kind of exercise no work. The message says why, as a clause."""


@dataclass(frozen=True)
class Exercise:
    """`task` states it in full. Each of the `moves` asks a question, and then shows its answer worked out.

    `given` and `answer` are plain data for markers' programs. `x` has the given fraction of some edges, as written.
    If it `has_ties`, a right answer may lead to other answers later, which only the screen can follow. One that
    `is_plain` will do for the learner's own graph, but leaves a fresh one too little to learn from.
    """

    instance: Instance
    task: Frame
    moves: Sequence[Frame]
    given: Mapping[str, Any]
    answer: Mapping[str, Any]
    x: Mapping[NodePair, str] = field(default_factory=dict)
    has_ties: bool = False
    is_plain: bool = False

    @property
    def questions(self) -> list[Question]:
        return [move.question for move in self.moves if move.question]

    @property
    def effort(self) -> int:
        """How many things the learner must write down."""
        return sum(sum(o.right for o in one.options) if one.kind == "set" else 1 for one in self.questions)


class Kind(NamedTuple):
    """`set_on` makes the exercise on a graph, or raises `UnsuitableError`.

    A fresh graph has so many `pairs`, and is kept only if its exercise has an `effort` in this range, which makes all
    alike in difficulty; revised seeds may have a range of their own. Where few graphs suit, `adapt` may first change
    one or turn it down. A change to any of this changes what a seed gives.

    The `reminder` is for paper and homework, where nothing is explained along the way. Menus and sheets list the
    kinds by `place`, and those without one last.
    """

    name: str
    title: str
    set_on: Callable[[Story, Dice], Exercise]
    pairs: int
    effort: range
    reminder: str = ""
    inner_ends: bool = False
    adapt: Callable[[Instance, Dice], Instance] | None = None
    revised_effort: range | None = None
    place: float = math.inf


def task(title: str, statement: str, picture: Picture, table: Table, formally: str = "") -> Frame:
    return Frame("Task", title, statement, replace(picture, fade=False), statement=formally, table=table, name="task")


def move(phase: str, question: HintedQuestion, title: str, reasoning: str, picture: Picture, table: Table) -> Frame:
    """`table` has what is given. It stays in view while the question is asked, unless it only lists the pairs."""
    table = question.table or table
    question = replace(question, table=table if len(table.columns) > 1 else None)
    return Frame(phase, title, reasoning, replace(picture, fade=False), table=table, question=question)


def pair_table(story: Story) -> Table:
    return Table("The pairs", ["Pair"], [[pair_text(pair)] for pair in story.open_pairs])


def require_no_copies(story: Story) -> None:
    if story.originals.new_nodes:
        raise UnsuitableError("an edge enters a source or leaves a target, and the copies for that would count in U")
