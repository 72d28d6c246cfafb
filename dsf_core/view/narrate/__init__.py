"""Turns a run's steps into frames. Each module registers tellers for its own steps, and is imported for that."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from dsf_core.reductions import reduce_instance
from dsf_core.solution import Solution
from dsf_core.steps import Answer, Buy, Fallback, Iteration, Step
from dsf_core.view.model.frames import Frame
from dsf_core.view.narrate import (  # noqa: F401
    classification,
    column_generation,
    improvement,
    junction_set,
    junction_tree,
    linear_program,
    preparation,
    purchases,
    random_rounding,
    root_scan,
    rounding,
    star_trees,
)
from dsf_core.view.narrate.story import TELLERS, Story

MOST_DETAILED_ITERATIONS = 20
_MOST_PURCHASES_SHOWN = 100


def narrate(solution: Solution) -> list[Frame]:
    """The whole run. A long one shows its later iterations by their purchases alone, and always its end."""
    story = story_after(solution, ())
    total = sum(isinstance(step, Buy) for step in solution.steps)
    stride = math.ceil(total / _MOST_PURCHASES_SHOWN)
    frames: list[Frame] = []
    for group in _groups(solution.steps):
        step = group[0]
        _before(group, story)
        progress = max(story.iteration, len(story.purchases))
        if progress <= MOST_DETAILED_ITERATIONS or isinstance(step, Answer | Fallback):
            frames += _frames(group, story)
        elif isinstance(step, Buy) and (len(story.purchases) % stride == 0 or not step.remaining):
            shown = "only their purchases" if stride == 1 else f"only one purchase in {stride}"
            note = f"Iterations after the first {MOST_DETAILED_ITERATIONS} show {shown}."
            frames += (replace(frame, phase="Later iterations", note=note) for frame in _frames(group, story))
        _after(group, story)
    return frames


def story_after(solution: Solution, steps: Iterable[Step]) -> Story:
    """What is known once `steps`, a first part of the run, have happened."""
    problem = reduce_instance(solution.instance, solution.options.k)
    story = Story(solution, problem, [pair.demand for pair in problem.pairs], problem.need)
    for group in _groups(steps):
        _before(group, story)
        _after(group, story)
    return story


def stories_at(solution: Solution, step_type: type[Step]) -> Iterator[Story]:
    """What is known after each step of this type. It is one story, which moves on when the next is asked for."""
    story = story_after(solution, ())
    for group in _groups(solution.steps):
        _before(group, story)
        _after(group, story)
        if isinstance(group[0], step_type):
            yield story


def tell(steps: Sequence[Step], story: Story) -> list[Frame]:
    """Frames for `steps` as if they came next in `story`, which moves on."""
    frames: list[Frame] = []
    for group in _groups(steps):
        _before(group, story)
        frames += _frames(group, story)
        _after(group, story)
    return frames


def _groups(steps: Iterable[Step]) -> Iterator[list[Step]]:
    """Runs of consecutive steps of one type. Each purchase stands alone, as it changes the story."""
    for step_type, members in groupby(steps, key=type):
        run = list(members)
        yield from [[step] for step in run] if step_type is Buy else [run]


def _frames(group: Sequence[Step], story: Story) -> list[Frame]:
    frames = TELLERS[type(group[0])](group, story)
    return [replace(frame, kind=frame.kind or group[0].kind, iteration=story.iteration) for frame in frames]


def _before(group: Sequence[Step], story: Story) -> None:
    step = story.latest[type(group[-1])] = group[-1]
    if isinstance(step, Iteration):
        story.iteration, story.open_pairs, story.need = step.number, list(step.pairs), step.need


def _after(group: Sequence[Step], story: Story) -> None:
    step = group[-1]
    if isinstance(step, Buy):
        connected = set(step.connects)
        story.purchases.append(step)
        story.bought += step.new_edges
        story.open_pairs = [pair for pair in story.open_pairs if pair not in connected]
        story.need = step.remaining
