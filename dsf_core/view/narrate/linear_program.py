"""Frames for the solution of LP1."""

import math
from collections.abc import Iterator, Sequence

from dsf_core.instance import Demand
from dsf_core.sublinear.steps import Lp, Parameters
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.frames import Frame, Picture, Table
from dsf_core.view.model.words import pair_text
from dsf_core.view.narrate.flows import PHASE, arc_noun, flow_picture, shown_x, x_layer, y_chart
from dsf_core.view.narrate.questions.offers import value_question
from dsf_core.view.narrate.story import (
    MOST_IN_A_SCAN,
    Story,
    tells,
)
from dsf_core.view.narrate.written_lp import primal_frame

_MOST_EDGES_ASKED = 10


@tells(Lp)
def _solution(steps: Sequence[Lp], story: Story) -> Iterator[Frame]:
    (step,) = steps
    if not step.feasible:
        if story.iteration == 1:
            yield primal_frame(step, story)
        yield _infeasible(step, story)
        return
    x = shown_x(step.x, story)
    fractional = sum(not entry.is_whole for entry in x)
    shape = (
        f"It buys {count(fractional, arc_noun(story))} only in part."
        if fractional
        else "Here it buys whole edges only."
    )
    flowing = [entry.pair for entry in step.y if entry.value > 0]
    inside = [flow_frame(step, pair, story) for pair in flowing[:MOST_IN_A_SCAN]]
    rows = [[story.originals.path_text(entry.arc), number(entry.value)] for entry in x]
    yield Frame(
        PHASE,
        f"LP1 costs {number(step.value or 0)}",
        f"The open pairs send k′ = {count(step.need, 'unit')} of flow along short paths, sharing the fractions "
        f"bought, for {number(step.value or 0)}. {shape}{story.charged_again(entry.arc for entry in x)}",
        Picture([*story.backdrop(), x_layer(step.x)]),
        line=story.line("lp"),
        statement="lp1",
        chart=y_chart(step.y),
        table=Table("Edges that LP1 uses", ["Edge", "x"], rows),
        inside=inside,
        inside_label="Open each pair's flow",
        question=value_question(step, story) if fractional and len(x) <= _MOST_EDGES_ASKED else None,
    )


def flow_frame(step: Lp, pair: Demand, story: Story) -> Frame:
    paths = [path for path in step.flows if path.pair == pair]
    rows = [[story.originals.path_text(path.path), number(path.length), number(path.flow)] for path in paths]
    sent = number(math.fsum(path.flow for path in paths))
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
    having = f"only {count(servable, 'open pair', verb='has')}" if servable else "no open pair has"
    return Frame(
        PHASE,
        "LP1 is infeasible",
        f"LP1 needs k′ = {count(step.need, 'unit')} of flow, at most 1 a pair, but {having} a path within "
        f"ℓ = {limit}. That is no error: most paths are long, which is the junction tree's case.",
        Picture(story.backdrop()),
        line=story.line("lp"),
        statement="choice",
        chart=bar_chart("Shortest path of each open pair", bars, rule=Rule(ell, f"ℓ = {limit}")),
        table=Table("Open pairs", ["Pair", "Shortest path"], [*zip(map(pair_text, pairs), distances, strict=True)]),
        name="no-lp",
    )
