"""Why a small R is enough: a thousand further draws, beside the union bound and Chernoff's."""

import math
from collections import Counter
from dataclasses import replace

from dsf_core.sublinear.explore import JunctionSamples, sample_junction_sets
from dsf_core.sublinear.steps import Classify, Parameters
from dsf_core.text import number
from dsf_core.view.model.charts import Bar, bar_chart
from dsf_core.view.model.frames import Frame, Table
from dsf_core.view.model.words import maths
from dsf_core.view.runs.walkthrough import Walkthrough

DRAWS = 1000
_MOST_SIZE_BARS = 24


def many_draws(walk: Walkthrough, drawn: Frame) -> list[Frame]:
    """Both frames lie over the picture of `drawn`, the draw that was used."""
    (parameters,) = walk.steps(Parameters)
    draws = sample_junction_sets(parameters, walk.steps(Classify), DRAWS, walk.solution.options.seed)
    missing = sum(map(bool, draws.missed))
    oversized = sum(size > draws.size_limit for size in draws.sizes)
    rows = [["miss a good pair", missing], ["are too large", oversized], ["are kept", sum(draws.accepted)]]
    table = Table(f"Of {DRAWS:,} draws", ["How many", "Draws"], [[*map(str, row)] for row in rows])
    note = "These draws are an experiment beside the run, which uses the R shown."
    common = replace(drawn, table=table, note=note, idea="", pace="once" if parameters.p < 1 else "never")
    return [_misses(common, parameters, draws, missing), _sizes(common, parameters, draws, oversized)]


def _misses(frame: Frame, parameters: Parameters, draws: JunctionSamples, missing: int) -> Frame:
    chance = min(1.0, draws.miss_bound)
    luck = " That limits the average, and one experiment may land above it." if missing > chance * DRAWS else ""
    if chance == 1:
        luck = f" With p this low the bound says nothing; the paper's p keeps it within {maths('1/k')}."
    bars = [Bar("in this experiment", missing, "purple"), Bar("on average, at most", chance * DRAWS, hatched=True)]
    return replace(
        frame,
        name="chance-of-a-miss",
        title="Was that luck? Missing a good pair",
        caption=f"R misses a U with chance {maths('(1 − p)^|U|')}. Summed over the good pairs (the union bound), a "
        f"draw misses any with chance at most {number(chance)}. Of {DRAWS:,} further draws, {missing} did.{luck}",
        chart=bar_chart(f"Draws of {DRAWS:,} that miss, with p = {number(parameters.p)}", bars),
    )


def _sizes(frame: Frame, parameters: Parameters, draws: JunctionSamples, oversized: int) -> Frame:
    width = (max(draws.sizes) - min(draws.sizes)) // _MOST_SIZE_BARS + 1
    sizes = Counter(size // width * width for size in draws.sizes)
    bars = [
        Bar(str(size), sizes[size], "purple", hatched=size > draws.size_limit)
        for size in range(min(sizes), max(sizes) + 1, width)
    ]
    mean, size = draws.size_limit / 2, "n" if parameters.variant == "nodes" else "m"
    return replace(
        frame,
        name="size-of-r",
        title="Was that luck? The size of R",
        caption=f"R has {maths(f'p{size}')} = {number(mean)} members on average, and by Chernoff's bound more than "
        f"twice that with chance at most {maths(f'e^(−p{size}/4)')} = {number(math.exp(-mean / 4))}. Of those "
        f"draws, {oversized or 'none'} had, and {sum(draws.accepted):,} would have been kept.",
        chart=bar_chart("Number of draws with each size of R", bars),
    )
