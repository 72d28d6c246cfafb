"""Frames for choices that the run did not make. Each says that it is a what-if."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile

from dsf_core.solution import Solution
from dsf_core.star_tree.steps import DstTree, Gadget, RootScan, RootScore
from dsf_core.steps import Buy, Iteration, Step
from dsf_core.sublinear.explore import round_at
from dsf_core.sublinear.steps import Lp, Round, TauGuesses
from dsf_core.text import count, number
from dsf_core.tolerances import at_most
from dsf_core.view.model.frames import Frame
from dsf_core.view.model.words import Words, name
from dsf_core.view.narrate import story_after, tell
from dsf_core.view.narrate.gadget_parts import gadget_edges
from dsf_core.view.narrate.preparation import metric_edge_frame
from dsf_core.view.narrate.root_scan import why_it_scored
from dsf_core.view.narrate.story import Story
from dsf_core.view.runs.walkthrough import Walkthrough


def guesses_to_try(walk: Walkthrough) -> list[float]:
    """The run's guesses of τ, and a few too low and too high."""
    tried = [guess.tau for step in walk.steps(TauGuesses) for guess in step.guesses if guess.tau]
    return sorted({tau * factor for tau in tried for factor in (0.125, 0.25, 0.5, 1, 2, 4, 8)})


def other_guess(walk: Walkthrough, other: Walkthrough) -> list[Frame]:
    """What follows from the guess of τ that `other` was run with."""
    (guess,), (chosen,) = other.steps(TauGuesses), walk.steps(TauGuesses)
    frames = [*other.select("parameters"), *other.select("classify")[-1:], *other.select("answer")]
    note = f"The run itself uses τ = {number(chosen.chosen)}, and its answer costs {number(walk.solution.cost)}."
    return marked(frames, f"What if τ = {number(guess.chosen)}?", note)


def metric_edge(walk: Walkthrough, source: str, target: str) -> Frame:
    frame = metric_edge_frame(story_after(walk.solution, ()), source, target)
    return replace(frame, name="reduction-the-metric-completion")


def rounding_in(walk: Walkthrough, iteration: int) -> Round | None:
    return next((step for step in _iteration_steps(walk.solution, iteration) if isinstance(step, Round)), None)


def other_threshold(walk: Walkthrough, iteration: int, threshold: float) -> Frame:
    story = story_before_purchase(walk.solution, iteration)
    actual = story.last(Round)
    note = f"The run itself uses the threshold {number(actual.threshold)}, for density {number(actual.density)}."
    rounded = round_at(story.problem, story.bought, story.last(Lp), threshold)
    return marked(tell([rounded], story), "What if?", note)[0]


def counts_to_try(walk: Walkthrough, iteration: int) -> range:
    return range(1, walk.steps(Iteration)[iteration - 1].need + 1)


def other_root(solution: Solution, iteration: int, root: str | None, wanted: int | None) -> list[Frame]:
    """The star-tree at `root` for k′ = `wanted`. Either may be None, for the run's root and the root's best k′."""
    story = story_before_purchase(solution, iteration)
    actual = story.latest.get(DstTree)
    root = root or (actual.root if actual else solution.instance.nodes[0])
    steps = story.explore(root, wanted)
    frames = tell(steps, story)
    if actual and len(steps) > 1 and wanted is None and root != actual.root:
        frames.append(_verdict(frames[-1], story))
    if len(steps) == 1 and story.last(Gadget).edges:
        asked = f"fewer than {count(wanted, 't′ node')}" if wanted and wanted > 1 else "none of the t′ nodes"
        caption = f"There is no such star-tree: {name(root)} reaches {asked}."
        frames = [replace(frames[0], caption=caption)]
    note = (
        f"The run itself takes {name(actual.root)} and k′ = {actual.count}, at density {number(actual.density)}."
        if actual
        else ""
    )
    return marked(frames, lead_in(story), note)


def lead_in(story: Story) -> str:
    """The iteration is the one chosen above the player, which need not be the one that was on show."""
    several = sum(isinstance(step, Iteration) for step in story.solution.steps) > 1
    return f"What if, in iteration {story.iteration}?" if several else "What if?"


def _verdict(last: Frame, story: Story) -> Frame:
    """Why the root that was just explored scored what it did."""
    scan, tree = story.last(RootScan), story.last(DstTree)
    ways_in = sum(edge.cost for edge in gadget_edges(tree.pairs, story))
    score = RootScore(tree.root, tree.density, tree.count, tree.by_count, ways_in)
    best = next(score for score in scan.scores if score.root == scan.winner)
    caption = why_it_scored(score, best, loses=not at_most(score.density, best.density))
    title = f"Why {name(tree.root)} scored what it did"
    return replace(last, title=title, caption=caption, line=story.line("roots"), name="score")


def marked(frames: Iterable[Frame], lead: str, note: str | None = None) -> list[Frame]:
    """With `lead` before each title. Without a `note`, each frame keeps its own."""
    return [
        replace(
            frame,
            phase="What if",
            title=f"{lead} {Words.of(frame.title).marked}",
            note=frame.note if note is None else note,
            inside=marked(frame.inside, lead, note),
        )
        for frame in frames
    ]


def _iteration_start(solution: Solution, iteration: int) -> int:
    starts = (at for at, step in enumerate(solution.steps) if isinstance(step, Iteration) and step.number == iteration)
    return next(starts, len(solution.steps))


def _iteration_steps(solution: Solution, iteration: int) -> list[Step]:
    rest = solution.steps[_iteration_start(solution, iteration) :]
    return list(takewhile(lambda step: not isinstance(step, Buy), rest))


def story_before_purchase(solution: Solution, iteration: int) -> Story:
    earlier = solution.steps[: _iteration_start(solution, iteration)]
    return story_after(solution, [*earlier, *_iteration_steps(solution, iteration)])
