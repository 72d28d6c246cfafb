"""The slice of a run that each phase page shows."""

from collections import Counter
from dataclasses import replace

from dsf_core.star_tree.steps import MetricCompletion
from dsf_core.sublinear.explore import sample_junction_sets
from dsf_core.sublinear.steps import Classify, JunctionSet, Parameters
from dsf_core.text import number
from dsf_core.view.charts import Bar, bar_chart
from dsf_core.view.frames import Frame, Table
from dsf_core.view.narrate import story_after, tell
from dsf_core.view.walkthrough import Walkthrough, unfolded
from dsf_core.view.words import maths

DRAWS = 1000
_MOST_SIZE_BARS = 24


def reductions(walk: Walkthrough) -> list[Frame]:
    """Of a sublinear run, followed by the metric completion that only the star-tree algorithm uses."""
    completion = tell([MetricCompletion()], story_after(walk.solution, ()))
    return [*walk.select("prepare", "group_reduction", "copies", "tau_guesses"), *completion]


def good_and_bad_pairs(walk: Walkthrough) -> list[Frame]:
    return walk.select("parameters", "classify")


def junction_set(walk: Walkthrough) -> list[Frame]:
    choosing = walk.select("derandomize", "junction_set")
    odds = _many_draws(walk, choosing[-1]) if walk.steps(JunctionSet) else []
    return [*choosing, *odds, *walk.select("legs", "buy", iteration=0)] or [walk.frames[-1]]


def lp_and_rounding(walk: Walkthrough) -> list[Frame]:
    """The sublinear algorithm's loop, with column generation opened."""
    loop = [frame for frame in walk.frames if frame.iteration]
    if not loop:
        caption = "Routing the good pairs has connected every pair, so the loop never starts and LP1 is not needed."
        return [replace(walk.frames[-1], title="Nothing is left for the LP", caption=caption)]
    return [shown for frame in loop for shown in (unfolded([frame]) if frame.kind == "lp_round" else [frame])]


def star_trees(walk: Walkthrough) -> list[Frame]:
    return [frame for frame in walk.frames if frame.iteration]


def purchases(walk: Walkthrough) -> list[Frame]:
    return walk.select("prepare", "choose", "buy", "fallback", "starts", "improve", "answer")


def _many_draws(walk: Walkthrough, drawn: Frame) -> list[Frame]:
    """How often a draw is accepted, beside the proof's bound, over the picture of the draw that was used."""
    (parameters,) = walk.steps(Parameters)
    draws = sample_junction_sets(parameters, walk.steps(Classify), DRAWS, walk.solution.options.seed)
    missing = sum(map(bool, draws.missed))
    oversized = sum(size > draws.size_limit for size in draws.sizes)
    width = (max(draws.sizes) - min(draws.sizes)) // _MOST_SIZE_BARS + 1
    sizes = Counter(size // width * width for size in draws.sizes)
    bars = [Bar(str(size), sizes[size], "purple") for size in range(min(sizes), max(sizes) + 1, width)]
    bound = min(1.0, draws.miss_bound) * DRAWS
    rows = [
        ["miss a good pair", str(missing)],
        ["are too large", str(oversized)],
        ["are kept", str(sum(draws.accepted))],
    ]
    common = replace(drawn, note="These draws are an experiment beside the run, which uses the R in the picture.")
    return [
        replace(
            common,
            title="Was that luck? Missing a good pair",
            caption=f"Of {DRAWS:,} further draws with p = {number(parameters.p, 3)}, {missing} missed a good pair. "
            f"Adding up {maths('(1 − p)^|U|')} over the good pairs bounds the expected number by {number(bound, 3)}.",
            chart=bar_chart(
                f"Draws that missed a pair, of {DRAWS:,}",
                [Bar("missed", missing, "purple"), Bar("bound", bound, hatched=True)],
            ),
            table=Table(f"Of {DRAWS:,} draws", ["How many", "Draws"], rows),
        ),
        replace(
            common,
            title="Was that luck? The size of R",
            caption=(
                f"In those draws R had {min(draws.sizes):,} to {max(draws.sizes):,} members. It was over the limit of "
                f"{number(draws.size_limit, 3)} in {oversized or 'none'} of them, "
                f"and {sum(draws.accepted):,} would have been kept."
            ),
            chart=bar_chart("Number of draws with each size of R", bars),
            table=Table(f"Of {DRAWS:,} draws", ["How many", "Draws"], rows),
        ),
    ]
