"""Frames for rounding LP1 at a threshold, which the learner can drag."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from dsf_core.instance import Demand
from dsf_core.sublinear.classroom import spread
from dsf_core.sublinear.explore import MOST_BREAKPOINTS, round_at, threshold_breakpoints
from dsf_core.sublinear.steps import Lp, Parameters, Round
from dsf_core.text import count, listing, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Option, Picture, Question, Table
from dsf_core.view.model.words import maths, pair_text
from dsf_core.view.narrate.dials import dial
from dsf_core.view.narrate.flows import PHASE, arc_noun, shown_x, x_layer
from dsf_core.view.narrate.questions.offers import kept_question
from dsf_core.view.narrate.questions.picking import is_small
from dsf_core.view.narrate.story import Story, density_text, tells

_MOST_LEVELS_ASKED = 12


@tells(Round)
def _rounding(steps: Sequence[Round], story: Story) -> Iterator[Frame]:
    (step,) = steps
    lp = story.last(Lp)
    levels = threshold_breakpoints(replace(lp, x=shown_x(lp.x, story)))
    rounded = cache(partial(round_at, story.problem, story.bought, lp))
    stops = spread(levels if levels and round(levels[-1], 6) == 1 else [*levels, 1.0], MOST_BREAKPOINTS)
    question = _question(story, [*map(rounded, levels)]) if 1 < len(levels) <= _MOST_LEVELS_ASKED else None
    if is_small(story) and any(entry.arc not in step.arcs for entry in shown_x(lp.x, story)):
        question = kept_question(lp, step, story, _threshold_text(lp, step))
    yield replace(
        _frame(step, story),
        dial=dial("the threshold", step.threshold, stops, lambda at: replace(_frame(rounded(at), story), table=None)),
        question=question,
    )


def _frame(step: Round, story: Story) -> Frame:
    lp, variant = story.last(Lp), story.last(Parameters).variant
    lp = replace(lp, x=shown_x(lp.x, story))
    kept = {x.arc for x in lp.x}.intersection(step.arcs)
    threshold = _threshold_text(lp, step)
    counted = min(len(step.connects), story.need)
    outcome = "That connects no pair, so rounding has nothing to offer."
    if counted:
        outcome = (
            f"That costs {number(step.cost)} and connects {count(counted, 'pair')}: {density_text(step.cost, counted)}."
        )
    ordered = sorted(lp.x, key=lambda entry: -entry.value)
    bars = [
        Bar(story.originals.path_text(x.arc), x.value, "orange" if x.arc in kept else "grey", x.arc not in kept)
        for x in ordered
    ]
    layers = [
        *story.backdrop(step.connects),
        Layer("unused", values={x.arc: x.value for x in lp.x if x.arc not in kept}, label="below the threshold"),
        Layer("candidate", values={x.arc: x.value for x in lp.x if x.arc in kept}, label="kept, x × cost"),
    ]
    share = f"all {len(kept)}" if len(kept) == len(lp.x) > 1 else f"{len(kept)} of the {len(lp.x)}"
    return Frame(
        PHASE,
        "Round the LP",
        f"Every {arc_noun(story)} with x ≥ {threshold} is taken whole: {share} that the LP uses. {outcome}"
        + story.charged_again(kept),
        Picture(layers),
        line=story.line("round"),
        statement=f"rounding-{variant}",
        note=(
            f"The threshold is {maths('4β/α²' if variant == 'nodes' else 'β/α')}, "
            "low enough to connect every bad pair with y ≥ β = 1/4."
        ),
        chart=bar_chart("Fraction bought of each edge", bars, rule=Rule(step.threshold, threshold)),
        table=Table("Edges that LP1 uses", ["Edge", "x"], [[bar.label, number(bar.value or 0)] for bar in bars]),
    )


def _threshold_text(lp: Lp, step: Round) -> str:
    dropped = (x.value for x in lp.x if x.arc not in step.arcs)
    return numbers_apart(step.threshold, max(dropped, default=0))[0]


def _question(story: Story, roundings: Sequence[Round]) -> Question | None:
    """`roundings` are those at each x, from the least up. It asks about a pair whose paths have different x."""
    lp = story.last(Lp)
    x = {entry.arc: entry.value for entry in shown_x(lp.x, story)}

    def variety(pair: Demand) -> int:
        return len({round(x[arc], 6) for arc in lp.flow_of(pair) if arc in x})

    def last_with(pair: Demand) -> int:
        return max(place for place, step in enumerate(roundings) if pair in step.connects)

    pair = max(roundings[0].connects, key=lambda pair: (variety(pair), -last_with(pair)), default=None)
    if pair is None or variety(pair) < 2:
        return None
    last, texts = last_with(pair), numbers_apart(*(step.threshold for step in roundings))

    def worked(place: int) -> str:
        if place <= last:
            return f"It is still connected there, but also at {texts[last]}."
        lost = [arc for arc in lp.flow_of(pair) if arc in x and arc not in roundings[place].arcs]
        return f"That drops {listing(map(story.originals.path_text, lost), 3)}, and no path is left."

    return Question(
        "one",
        f"Rounding keeps the edges whose x reaches a threshold. How high can that go with {pair_text(pair)} still "
        f"connected? Each label reads x × cost.{' Edges bought earlier stay.' if story.bought else ''}",
        Picture([*story.backdrop([pair]), x_layer(lp.x)]),
        f"{texts[last]}, the least x {'that it still needs' if story.bought else 'on its best path'}.",
        [Option(text, place == last, worked(place)) for place, text in enumerate(texts)],
    )
