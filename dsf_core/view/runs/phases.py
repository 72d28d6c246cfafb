"""The slice of a run that each phase page shows.

Their highlights follow on from page to page, so a learner who goes through them sees each purchase once, in order.
"""

from dataclasses import replace
from itertools import groupby

from dsf_core.star_tree.steps import MetricCompletion
from dsf_core.steps import Fallback
from dsf_core.sublinear.steps import JunctionSet, Lp
from dsf_core.text import number
from dsf_core.view.decks.pacing import paced, skipped
from dsf_core.view.model.frames import Frame
from dsf_core.view.model.words import Words
from dsf_core.view.narrate import story_after, tell
from dsf_core.view.runs.draws import many_draws
from dsf_core.view.runs.junction_trees import searches
from dsf_core.view.runs.walkthrough import Walkthrough, unfolded

# The names of the steps that say why a phase has no work.
NO_JUNCTION_SET, NO_LP, NO_LOOP = "no-junction-set", "no-lp", "no-loop"
_SEARCH = ("junction_lp", "junction_tree")
_OWN = ("iteration", "junction_stage", "junction_lp", "junction_tree", "choose")


def reductions(walk: Walkthrough) -> list[Frame]:
    """Of a sublinear run, followed by the metric completion that only the star-tree algorithm uses."""
    completion = tell([MetricCompletion()], story_after(walk.solution, ()))
    return [*walk.select("prepare", "group_reduction", "copies", "tau_guesses"), *completion]


def good_and_bad_pairs(walk: Walkthrough) -> list[Frame]:
    return paced(walk.select("variants", "parameters", "classify"))


def junction_set(walk: Walkthrough) -> list[Frame]:
    choosing = walk.select("derandomize", "junction_set")
    odds = many_draws(walk, choosing[-1]) if walk.steps(JunctionSet) else []
    return paced([*choosing, *odds, *walk.select("legs", "buy", iteration=0)] or [walk.frames[-1]])


def lp_and_rounding(walk: Walkthrough) -> list[Frame]:
    """The sublinear algorithm's loop, with column generation opened. Its highlights end before the junction tree."""
    if not (loop := _loop(walk)):
        return [no_search(walk, "the LP")]
    end = _first_search(walk, loop)
    *before, last = paced(loop[:end])
    if last.name == NO_LP:
        solved = next((at for at, lp in enumerate(walk.steps(Lp), start=1) if lp.feasible), None)
        outlook = (
            f"It first has a solution in iteration {solved}." if solved else "It has no solution in any iteration."
        )
        last = replace(
            last, note=f"LP1 buys fractions of edges, for half the open pairs' flow on short paths. {outlook}"
        )
        before = before if solved else skipped(before)
    return [*before, last, *skipped(loop[end:])]


def junction_trees(walk: Walkthrough, numbered_iteration: int = 1) -> list[Frame]:
    """The loop from its first search for a junction tree on, with each search opened.

    A step's number counts within the search of `numbered_iteration`.
    """
    if not walk.select("junction_tree"):
        return [no_search(walk, "a junction tree")]
    loop, opened = _loop(walk), searches(walk.solution)
    frames: list[Frame] = []
    for (iteration, is_search), group in groupby(loop, lambda frame: (frame.iteration, frame.kind in _SEARCH)):
        # The time limit may end the last search before it has a tree.
        if is_search and (search := next(opened, None)):
            frames += (replace(one, numbered=one.numbered and iteration == numbered_iteration) for one in search)
        else:
            frames += (replace(frame, numbered=False) for frame in group)
    *rest, answer = _beside(paced(frames), "choose", "junction_stage")[_first_search(walk, loop) :]
    title = f"The sublinear algorithm pays {number(walk.solution.cost)}"
    answer = replace(answer, title=title, caption=f"Its run ends here. {Words.of(answer.caption).marked}")
    # The LP's steps have a page of their own, and come along only where they are highlights.
    return [*(one for one in rest if not one.skipped or one.kind in _OWN), answer]


def _beside(frames: list[Frame], kind: str, search: str) -> list[Frame]:
    """An iteration whose `search` is a highlight also shows its step of this `kind`, though that is no new idea."""
    opened = {frame.iteration for frame in frames if frame.kind == search and not frame.skipped}
    return [replace(one, skipped=False) if one.kind == kind and one.iteration in opened else one for one in frames]


def _loop(walk: Walkthrough) -> list[Frame]:
    loop = (frame for frame in walk.frames if frame.iteration)
    return [shown for frame in loop for shown in (unfolded([frame]) if frame.kind == "lp_round" else [frame])]


def _first_search(walk: Walkthrough, loop: list[Frame]) -> int:
    """Its place in `loop`; the end, if the time limit left the run without a junction tree."""
    places = (at for at, frame in enumerate(loop) if frame.kind in _SEARCH)
    return next(places) if walk.select("junction_tree") else len(loop)


def no_search(walk: Walkthrough, offer: str) -> Frame:
    """For a page about one of the loop's offers, when the run made none."""
    caption = f"Routing the good pairs has connected every pair, so the loop never starts and {offer} is not needed."
    if walk.steps(Fallback):
        caption = f"The time limit was reached before {offer} could make this offer."
    return replace(walk.frames[-1], title=f"Nothing is left for {offer}", caption=caption, name=NO_LOOP)


def star_trees(walk: Walkthrough) -> list[Frame]:
    first, *rest = [frame for frame in walk.frames if frame.iteration] or walk.frames[-1:]
    afresh = "The second algorithm starts afresh, with nothing bought. " if first.kind == "iteration" else ""
    first = replace(first, caption=afresh + Words.of(first.caption).marked)
    frames = _beside(paced([first, *rest]), "iteration", "root_scan")
    opened = next((frame.iteration for frame in frames if frame.kind == "root_scan" and not frame.skipped), 0)
    note = f"This search settled on one pair. The first to find a tree for several is in iteration {opened}."
    return [
        replace(one, note=one.note or note) if one.kind == "buy" and one.iteration < opened else one for one in frames
    ]


def purchases(walk: Walkthrough) -> list[Frame]:
    return walk.select("prepare", "choose", "buy", "fallback", "starts", "improve", "answer")
