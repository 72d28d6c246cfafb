"""The slice of a run that each phase page shows."""

from dataclasses import replace

from dsf_core.star_tree.steps import MetricCompletion
from dsf_core.steps import Fallback
from dsf_core.sublinear.steps import JunctionSet
from dsf_core.view.draws import many_draws
from dsf_core.view.frames import Frame
from dsf_core.view.narrate import story_after, tell
from dsf_core.view.walkthrough import Walkthrough, unfolded


def reductions(walk: Walkthrough) -> list[Frame]:
    """Of a sublinear run, followed by the metric completion that only the star-tree algorithm uses."""
    completion = tell([MetricCompletion()], story_after(walk.solution, ()))
    return [*walk.select("prepare", "group_reduction", "copies", "tau_guesses"), *completion]


def good_and_bad_pairs(walk: Walkthrough) -> list[Frame]:
    return walk.select("parameters", "classify")


def junction_set(walk: Walkthrough) -> list[Frame]:
    choosing = walk.select("derandomize", "junction_set")
    odds = many_draws(walk, choosing[-1]) if walk.steps(JunctionSet) else []
    return [*choosing, *odds, *walk.select("legs", "buy", iteration=0)] or [walk.frames[-1]]


def lp_and_rounding(walk: Walkthrough) -> list[Frame]:
    """The sublinear algorithm's loop, with column generation opened."""
    loop = [frame for frame in walk.frames if frame.iteration]
    opened = [shown for frame in loop for shown in (unfolded([frame]) if frame.kind == "lp_round" else [frame])]
    return opened or [no_search(walk, "the LP")]


def no_search(walk: Walkthrough, offer: str) -> Frame:
    """For a page about one of the loop's offers, when the run made none."""
    caption = f"Routing the good pairs has connected every pair, so the loop never starts and {offer} is not needed."
    if walk.steps(Fallback):
        caption = f"The time limit was reached before {offer} could make this offer."
    return replace(walk.frames[-1], title=f"Nothing is left for {offer}", caption=caption)


def star_trees(walk: Walkthrough) -> list[Frame]:
    return [frame for frame in walk.frames if frame.iteration]


def purchases(walk: Walkthrough) -> list[Frame]:
    return walk.select("prepare", "choose", "buy", "fallback", "starts", "improve", "answer")
