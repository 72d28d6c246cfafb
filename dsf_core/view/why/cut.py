"""Lemmas 3.6 and 3.9 and their corollaries as pictures: the growing cut, and the cost of rounding."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dsf_core.guarantees.checks import Case
from dsf_core.guarantees.cuts import Cut, growing_cuts
from dsf_core.guarantees.passes import Pass, with_flow
from dsf_core.instance import Demand
from dsf_core.sublinear.steps import Classify, Lp, Round
from dsf_core.text import agreeing, count, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Picture, Question, Table, mistake
from dsf_core.view.model.words import maths, pair_text
from dsf_core.view.narrate.flows import flow_picture
from dsf_core.view.narrate.story import MOST_IN_A_SCAN, elements_layer, ends
from dsf_core.view.runs.evidence import Evidence
from dsf_core.view.why.argument import Argument
from dsf_core.view.why.proof_story import folded
from dsf_core.view.why.short_pairs import no_lp

_MOST_CUTS_SHOWN = 4
_MOST_PAIRS_TRIED = 200


class _Subject(NamedTuple):
    """A bad pair with y ≥ β, and those of its cuts that cross the graph's own edges."""

    step: Pass
    lp: Lp
    rounded: Round
    pair: Classify
    cuts: Sequence[Cut]

    @property
    def widest_cut(self) -> int:
        return max(len(cut.flows) for cut in self.cuts)


def cut(evidence: Evidence) -> Argument:
    bad = {step.pair: step for step in evidence.walk.steps(Classify) if not step.good}
    solved = [(step, step.lp, step.rounded) for step in evidence.passes if step.lp and step.rounded]
    wanted = [(*one, bad[pair]) for one in solved for pair in with_flow(one[1]) if pair in bad][:_MOST_PAIRS_TRIED]
    if not wanted:
        return Argument(idle="no bad pair has y ≥ β" if solved else no_lp(evidence))
    is_copy = evidence.story.originals.is_copy
    subjects = [
        _Subject(*one, [cut for cut in growing_cuts(one[1], one[3].pair) if not all(map(is_copy, cut.flows))])
        for one in wanted
    ]
    subject = max(subjects, key=lambda one: (one.widest_cut, len(one.cuts)))
    by_size = sorted(range(1, len(subject.cuts)), key=lambda place: -len(subject.cuts[place].flows))
    places = sorted([0, *by_size[: _MOST_CUTS_SHOWN - 1]])
    asked = next((place for place in places if len(subject.cuts[place].flows) > 1), None)
    shown = [
        replace(_cut(evidence, subject, place), question=_crossing_question(subject, place) if place == asked else None)
        for place in places
    ]
    frames = [_confined(evidence, subject), *shown, _connected(evidence, subject), *_costs(evidence, subject)]
    idle = "" if subject.widest_cut > 1 else "LP1 splits no bad pair's flow, so each cut is one edge"
    return Argument(frames, idle, subject.step.start.number)


def _most_edges(evidence: Evidence) -> tuple[str, float]:
    alpha = evidence.parameters.alpha
    return ("α²/4", alpha * alpha / 4) if evidence.by_nodes else ("α", alpha)


def _confined(evidence: Evidence, subject: _Subject) -> Frame:
    pair, (symbols, most), variant = subject.pair, _most_edges(evidence), evidence.parameters.variant
    y = next(entry.value for entry in subject.lp.y if entry.pair == pair.pair)
    alpha, _ = numbers_apart(evidence.parameters.alpha, pair.size)
    limit = f"{maths(symbols)} = {number(most)}"
    reason = (
        f"However U is cut in two, the sides' sizes multiply to under {limit}, so fewer edges than that lead across."
    )
    _, flow, *marks = flow_picture(subject.lp, pair.pair).layers
    paths = [path for path in subject.lp.flows if path.pair == pair.pair]
    rows = [[evidence.story.originals.path_text(path.path), number(path.flow)] for path in paths]
    return Frame(
        "U",
        "A bad pair's flow stays in its U",
        f"{pair_text(pair.pair)} sends y = {number(y)} ≥ β on short paths, which all lie in its U: "
        f"{count(pair.size, variant[:-1])}, fewer than α = {alpha}. "
        + (reason if evidence.by_nodes else "So however the graph is cut in two, fewer than α of them lead across."),
        Picture([elements_layer("member", pair.members), flow, *marks]),
        "sublinear-proof.cut",
        f"rounding-{variant}",
        evidence.note(subject.step),
        table=Table("Its paths", ["Path", "Flow"], rows),
        name="a-bad-pairs-flow",
    )


def _crossing_question(subject: _Subject, place: int) -> Question:
    cut, pair = subject.cuts[place], subject.pair.pair
    size, carried = len(cut.flows), math.fsum(cut.flows.values())
    return Question(
        "number",
        f"{pair_text(pair)} sends {number(carried)} out of the shaded set, on {count(size, 'edge')}. However it is "
        "split, the widest of them has x at least what?",
        Picture([*_grown(subject.lp, pair, subject.cuts, place), Layer("path", arcs=[*cut.flows], label="in the cut")]),
        f"{number(carried)} / {size} = {number(carried / size)}, which an even split gives.",
        [mistake(carried, "That is so only if one edge carries it all.")],
        value=carried / size,
    )


def _grown(lp: Lp, pair: Demand, cuts: Sequence[Cut], place: int) -> list[Layer]:
    return [
        Layer("shown", arcs=list(lp.flow_of(pair))),
        Layer("side", nodes=cuts[place].reached, label="reached so far; its border is the cut"),
        Layer("candidate", arcs=[before.widest for before in cuts[:place]], label="kept by rounding"),
        *ends([pair]),
    ]


def cut_picture(lp: Lp, pair: Demand, cuts: Sequence[Cut], place: int) -> Picture:
    """The set as it has grown over the cuts before this one, and the x of the edges that leave it."""
    x = {entry.arc: entry.value for entry in lp.x if entry.arc in cuts[place].flows}
    leaving = Layer("lp", values=x, texts={arc: f"x = {number(x[arc])}" for arc in x}, label="in the cut")
    return Picture([*_grown(lp, pair, cuts, place), leaving])


def _cut(evidence: Evidence, subject: _Subject, place: int) -> Frame:
    cut, originals, threshold = subject.cuts[place], evidence.story.originals, subject.rounded.threshold
    x = {entry.arc: entry.value for entry in subject.lp.x}
    size, carried = len(cut.flows), math.fsum(cut.flows.values())
    widest, limit = numbers_apart(max(x[cut.widest], threshold), threshold)
    head = originals.element_text(cut.widest[1])
    bars = [Bar(originals.element_text(arc), x[arc], "sky") for arc in cut.flows]
    rows = [
        [bar.label, number(flow), number(bar.value or 0)] for bar, flow in zip(bars, cut.flows.values(), strict=True)
    ]
    share = "it" if size == 1 else f"one carries {maths(f'β/{size}')} or more, and"
    current = list(cut.flows).index(cut.widest)
    return replace(
        _confined(evidence, subject),
        phase="Cuts",
        title=f"Cut {place + 1} of {len(subject.cuts)}: can rounding stop here?",
        caption=f"The flow must leave the set reached so far, and {count(size, 'edge')} "
        f"{agreeing('carries', size)} it out: {number(carried)} ≥ β. So {share} passes the threshold {limit}. "
        f"{originals.element_text(cut.widest)} has x = {widest}, and the set grows to {head}.",
        picture=cut_picture(subject.lp, subject.pair.pair, subject.cuts, place),
        chart=bar_chart("x on the edges of the cut", bars, current=current, rule=Rule(threshold, "threshold")),
        table=Table("The cut", ["Edge", "This pair's flow", "x"], rows, current),
        name="cut-of-can-rounding",
    )


def _connected(evidence: Evidence, subject: _Subject) -> Frame:
    symbols, _ = _most_edges(evidence)
    formula = "4β/α²" if evidence.by_nodes else "β/α"
    kept = Layer("candidate", arcs=[cut.widest for cut in subject.cuts], label="kept by rounding")
    summary = replace(
        _confined(evidence, subject),
        phase="Cuts",
        title="The set grows until it holds the target",
        caption=f"Every cut carries β on under {maths(symbols)} edges, so one has x ≥ {maths(formula)} = "
        f"{number(subject.rounded.threshold)}. That is why the threshold is set there: rounding never gets stuck, "
        f"and connects {pair_text(subject.pair.pair)}.",
        picture=Picture([kept, *ends([subject.pair.pair])]),
        name="the-set-grows-until",
    )
    return folded(summary, lambda place: _cut(evidence, subject, place), len(subject.cuts), "cut")


def _costs(evidence: Evidence, subject: _Subject) -> list[Frame]:
    story, rounded, value = evidence.story, subject.rounded, subject.lp.value or 0.0
    kept = {x.arc: x.value for x in subject.lp.x if x.arc in rounded.arcs}
    paid = {arc: story.cost_of(arc) for arc in kept if story.cost_of(arc)}
    texts = {arc: f"{number(kept[arc] * cost)} → {number(cost)}" for arc, cost in paid.items()}
    factor, most = maths("α²" if evidence.by_nodes else "4α"), 1 / rounded.threshold if rounded.threshold else math.inf
    bars = [
        Bar("LP1", value, "sky"),
        Bar("rounded", rounded.cost, "orange"),
        Bar("bound", value * most, hatched=True),
    ]
    rows = [
        [story.originals.path_text(arc), number(kept[arc]), number(1 / kept[arc])]
        for arc in list(paid)[:MOST_IN_A_SCAN]
    ]
    is_two_way = not story.solution.instance.directed and any(arc[::-1] in paid for arc in paid)
    before, after = numbers_apart(value, rounded.cost)
    price = replace(
        _confined(evidence, subject),
        phase="Cost",
        title="The cost of rounding",
        caption=f"LP1 paid x × cost for an edge, and rounding pays it whole: at most 1/threshold = {factor} = "
        f"{number(most)} times as much, as thinner edges are dropped. Here {before} becomes "
        f"{after}.{' An edge kept in both directions is paid once.' * is_two_way}",
        picture=Picture(
            [
                Layer(
                    "candidate",
                    arcs=[arc for arc in kept if arc not in texts],
                    texts=texts,
                    label="LP1 paid → rounding pays",
                ),
                *ends(rounded.connects),
            ]
        ),
        line="sublinear-proof.round",
        chart=bar_chart("Cost before and after rounding", bars, current=1),
        table=Table("Edges kept", ["Edge", "x", "Factor"], rows),
        name="the-cost-of-rounding",
    )
    case = evidence.checks.rounded_case(subject.step)
    if not isinstance(case, Case):
        caption = f"The corollary turns this into a bound on the density, but not in this iteration. {case}"
        return [
            price,
            replace(price, title="No density is promised here", caption=caption, name="no-density-is-promised"),
        ]
    density = case.inequalities[0]
    bars = [Bar("rounded", density.value, "orange"), Bar("bound", density.bound, hatched=True)]
    alone = evidence.checks.connected_alone(subject.lp, rounded)
    helped = (
        f"That counts the {count(alone, 'pair')} that these edges connect by themselves. With earlier purchases they "
        f"connect {len(rounded.connects)}, so the run has the density {number(rounded.density)}."
    )
    note = f"{helped} {evidence.note(subject.step)}" if alone < len(rounded.connects) else evidence.note(subject.step)
    caption = (
        f"Half the pairs are short in H, so LP1 costs at most {maths(case.inequalities[1].right)}. Rounding multiplies "
        f"that by at most {factor}, and connects over a third of D. So its density is at most {maths(density.right)} = "
        f"{number(density.bound)}; here it is {number(density.value)}."
    )
    return [
        price,
        replace(
            price,
            title="So rounding has a low density",
            caption=caption,
            note=note,
            chart=bar_chart("Density", bars, current=0),
            name="so-rounding-has-a",
        ),
    ]
