"""Frames for the solution of LP1, and for rounding it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.instance import Demand
from dsf_core.sublinear.steps import ArcValue, Lp, Parameters, Round
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.charts import Bar, Rule, bar_chart
from dsf_core.view.frames import Frame, Layer, Option, Picture, Question, Table
from dsf_core.view.narrate.flows import PHASE, flow_picture, x_layer, y_chart
from dsf_core.view.narrate.story import (
    MOST_IN_A_SCAN,
    MOST_OPTIONS,
    Story,
    density_text,
    ends,
    tells,
    verb,
)
from dsf_core.view.narrate.written_lp import primal_frame
from dsf_core.view.words import maths, pair_text


def _shown(x: Sequence[ArcValue], story: Story) -> tuple[ArcValue, ...]:
    """A copy's free edge is neither drawn nor counted."""
    return tuple(entry for entry in x if not story.originals.is_copy(entry.arc))


def _noun(story: Story) -> str:
    """Each direction of an undirected edge has an x of its own."""
    return "edge" if story.solution.instance.directed else "arc"


@tells(Lp)
def _solution(steps: Sequence[Lp], story: Story) -> Iterator[Frame]:
    (step,) = steps
    if not step.feasible:
        if story.iteration == 1:
            yield primal_frame(step, story)
        yield _infeasible(step, story)
        return
    x = _shown(step.x, story)
    fractional = sum(not entry.is_whole for entry in x)
    shape = (
        f"It buys {count(fractional, _noun(story))} only in part." if fractional else "Here it buys whole edges only."
    )
    flowing = [entry.pair for entry in step.y if entry.value > 0]
    inside = [flow_frame(step, pair, story) for pair in flowing[:MOST_IN_A_SCAN]]
    rows = [[story.originals.path_text(entry.arc), number(entry.value, 3)] for entry in x]
    yield Frame(
        PHASE,
        f"LP1 costs {number(step.value or 0)}",
        f"The open pairs send k′ = {number(step.need)} units of flow along short paths, sharing the fractions bought, "
        f"for {number(step.value or 0)}. {shape}{story.charged_again(entry.arc for entry in x)}",
        Picture([*story.backdrop(), x_layer(step.x)]),
        line=story.line("lp"),
        statement="lp1",
        chart=y_chart(step.y),
        table=Table("Edges that LP1 uses", ["Edge", "x"], rows),
        inside=inside,
        inside_label="Open each pair's flow",
    )


def flow_frame(step: Lp, pair: Demand, story: Story) -> Frame:
    paths = [path for path in step.flows if path.pair == pair]
    rows = [[story.originals.path_text(path.path), number(path.length), number(path.flow, 3)] for path in paths]
    sent = number(math.fsum(path.flow for path in paths), 3)
    return Frame(
        PHASE,
        f"The flow of {pair_text(pair)}",
        f"{pair_text(pair)} sends y = {sent} along {count(len(paths), 'short path')}. On no edge may its flow exceed "
        "the fraction bought, but other pairs may use that same fraction again.",
        flow_picture(step, pair),
        line=story.line("lp"),
        statement="lp1",
        chart=y_chart(step.y, current=pair),
        table=Table("Its paths", ["Path", "Cost", "Flow"], rows),
    )


def _infeasible(step: Lp, story: Story) -> Frame:
    ell, problem = story.last(Parameters).ell, story.problem
    pairs = story.open_pairs[:MOST_IN_A_SCAN]
    bars = [Bar(pair_text(pair), problem.distance(problem.pair_index[pair])) for pair in pairs]
    limit, *distances = numbers_apart(ell, *(bar.value or 0 for bar in bars))
    servable = len(step.servable)
    having = f"only {count(servable, 'open pair')} {verb(servable, 'has', 'have')}" if servable else "no open pair has"
    return Frame(
        PHASE,
        "LP1 is infeasible",
        f"LP1 needs k′ = {number(step.need)} units of flow, at most 1 a pair, but {having} a path within "
        f"ℓ = {limit}. That is no error: most paths are long, which is the junction tree's case.",
        Picture(story.backdrop()),
        line=story.line("lp"),
        statement="choice",
        chart=bar_chart("Shortest path of each open pair", bars, rule=Rule(ell, f"ℓ = {limit}")),
        table=Table("Open pairs", ["Pair", "Shortest path"], [*zip(map(pair_text, pairs), distances, strict=True)]),
    )


@tells(Round)
def _rounding(steps: Sequence[Round], story: Story) -> Iterator[Frame]:
    (step,) = steps
    lp, variant = story.last(Lp), story.last(Parameters).variant
    lp = replace(lp, x=_shown(lp.x, story))
    kept = {x.arc for x in lp.x}.intersection(step.arcs)
    threshold = _threshold_text(lp, step)
    counted = min(len(step.connects), story.need)
    outcome = "They connect no pair, so rounding has nothing to offer."
    if counted:
        outcome = (
            f"They cost {number(step.cost)} and connect {count(counted, 'pair')}: {density_text(step.cost, counted)}."
        )
    ordered = sorted(lp.x, key=lambda entry: -entry.value)
    bars = [
        Bar(story.originals.path_text(x.arc), x.value, "orange" if x.arc in kept else "grey", x.arc not in kept)
        for x in ordered
    ]
    layers = [
        *story.backdrop(),
        Layer("unused", values={x.arc: x.value for x in lp.x if x.arc not in kept}, label="below the threshold"),
        Layer("candidate", values={x.arc: x.value for x in lp.x if x.arc in kept}, label="kept, x × cost"),
    ]
    share = f"all {len(kept)}" if len(kept) == len(lp.x) > 1 else f"{len(kept)} of the {len(lp.x)}"
    frame = Frame(
        PHASE,
        "Round the LP",
        f"Every {_noun(story)} with x ≥ {threshold} is taken whole: {share} that the LP uses. {outcome}"
        + story.charged_again(kept),
        Picture(layers),
        line=story.line("round"),
        statement=f"rounding-{variant}",
        note=(
            f"The threshold is {maths('4β/α²' if variant == 'nodes' else 'β/α')}, "
            "low enough to connect every bad pair with y ≥ β."
        ),
        chart=bar_chart("Fraction bought of each edge", bars, rule=Rule(step.threshold, threshold)),
        table=Table("Edges that LP1 uses", ["Edge", "x"], [[bar.label, number(bar.value or 0, 3)] for bar in bars]),
    )
    yield replace(frame, question=_survivors_question(lp, step, story)) if len(lp.x) <= MOST_OPTIONS else frame


def _threshold_text(lp: Lp, step: Round) -> str:
    dropped = (x.value for x in lp.x if x.arc not in step.arcs)
    return numbers_apart(step.threshold, max(dropped, default=0), digits=3)[0]


def _survivors_question(lp: Lp, step: Round, story: Story) -> Question:
    kept = {x.arc for x in lp.x}.intersection(step.arcs)
    threshold = _threshold_text(lp, step)
    sides = [
        (min((x.value for x in lp.x if x.arc in kept), default=None), "The least x kept is"),
        (max((x.value for x in lp.x if x.arc not in kept), default=None), "The largest x dropped is"),
    ]
    facts = " ".join(
        f"{words} {numbers_apart(value, step.threshold, digits=3)[0]}." for value, words in sides if value is not None
    )
    return Question(
        "all",
        f"Which edges survive the threshold x ≥ {threshold}? Each label reads x × cost.",
        Picture([*ends(story.open_pairs), x_layer(lp.x)]),
        f"{len(kept)} of {len(lp.x)} reach {threshold}. {facts}",
        [Option(f"{story.originals.path_text(x.arc)} ({number(x.value, 3)})", x.arc in kept, arc=x.arc) for x in lp.x],
    )
