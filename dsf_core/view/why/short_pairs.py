"""Lemmas 3.4 and 3.5 as pictures: the optimum as a solution of LP1, and the flows against β."""

import math
from dataclasses import replace

from dsf_core.guarantees.passes import Pass, with_flow
from dsf_core.sublinear.parameters import BETA
from dsf_core.sublinear.steps import Lp
from dsf_core.text import agreeing, count, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Picture, Question, Table, mistake
from dsf_core.view.model.words import maths, pair_text
from dsf_core.view.narrate.flows import x_layer
from dsf_core.view.narrate.story import ends
from dsf_core.view.runs.evidence import Evidence
from dsf_core.view.why.argument import NO_LOOP, Argument


def no_lp(evidence: Evidence) -> str:
    ell = number(evidence.parameters.ell)
    return f"LP1 is never solved, as too few open pairs have a path within ℓ = {ell}" if evidence.passes else NO_LOOP


def relaxation(evidence: Evidence) -> Argument:
    if not (solved := [(step, step.lp) for step in evidence.passes if step.lp and step.lp.feasible]):
        return Argument(idle=no_lp(evidence))
    step, lp = next((one for one in solved if evidence.split(one[0]).half_are_short), solved[0])
    flows = _against_beta(evidence, step, lp)
    if not evidence.split(step).half_are_short:
        idle = "whenever LP1 is solved, most open pairs are long in the best answer"
        return Argument([flows], idle, step.start.number)
    return Argument([*_optimum_as_solution(evidence, step, lp), flows], "", step.start.number)


def _optimum_as_solution(evidence: Evidence, step: Pass, lp: Lp) -> list[Frame]:
    short, solution = evidence.split(step).short, evidence.walk.solution
    arcs = evidence.inside.arcs(short)
    limit, symbols, _ = evidence.optimum.after_doubling(solution.instance)
    cost = math.fsum(map(evidence.story.cost_of, arcs))
    value, whole, most = numbers_apart(lp.value or 0, cost, limit)
    bars = [Bar("LP1", lp.value, "sky"), Bar("from H", cost, "green"), Bar(symbols, limit, hatched=True)]
    title = "Cost of solutions of LP1"
    as_solution = Frame(
        "H in LP1",
        "H itself is a solution of LP1",
        f"Give each of the {count(len(short), 'short pair')} y = 1 along its path in H, and those edges x = 1. That "
        f"sends {len(short)} ≥ k′ = {number(lp.need)} on short paths, and costs {whole}: no more than {symbols} = "
        f"{most}.",
        Picture([evidence.h, Layer("bought", values=dict.fromkeys(arcs, 1.0), label="x × cost"), *ends(short)]),
        "sublinear-proof.relax",
        "lp1",
        evidence.note(step),
        bar_chart(title, bars[1:], current=0),
        Table(
            "Short pairs", ["Pair", "Path in H"], [[pair_text(p), number(evidence.inside.distance(p))] for p in short]
        ),
        name="h-itself-is-a",
    )
    best = (
        "The best solution" if solution.options.pricing == "exact" else "The solution found, within 1 + ε of the best,"
    )
    cheaper = replace(
        as_solution,
        title=f"So LP1's optimum is at most {symbols}",
        caption=f"Fractions can only help. {best} costs {value}, against {whole} for the one from H. So the algorithm "
        "gets something about as cheap as H or cheaper, without ever seeing H.",
        picture=Picture([x_layer(lp.x), *ends(step.start.pairs)]),
        chart=bar_chart(title, bars, current=0),
        name="so-lp-s-optimum",
    )
    return [as_solution, cheaper]


def _against_beta(evidence: Evidence, step: Pass, lp: Lp) -> Frame:
    high, size = with_flow(lp), len(lp.y)
    ordered = sorted(lp.y, key=lambda entry: -entry.value)
    bars = [Bar(pair_text(y.pair), y.value, "sky" if y.pair in high else "grey", y.pair not in high) for y in ordered]
    return Frame(
        "Flows",
        "Over a third of the pairs have y ≥ β",
        f"Take β = 1/4. If at most a third of the {count(size, 'pair')} reached it, even with y = 1 each, all flow "
        f"would be under {maths(f'{size}/3 + (2/3)·{size}·β')} = {number(lp.need)}, which is k′. So more than a third "
        f"do: here {len(high)} {agreeing('does', len(high))}.",
        Picture([replace(x_layer(lp.x), context=True), *ends(high)]),
        "sublinear-proof.flows",
        "lemma-3-5",
        f"{evidence.note(step)} The ends of those pairs are marked.",
        bar_chart("Each pair's flow y, largest first", bars, rule=Rule(BETA, "β")),
        Table("Flows", ["Pair", "y"], [[bar.label, number(bar.value or 0)] for bar in bars]),
        _flows_question(lp),
        name="a-third-of-the",
    )


def _flows_question(lp: Lp) -> Question:
    size = len(lp.y)
    least = size // 3 + 1

    def most_flow(high: int) -> str:
        return f"{high} × 1 + {size - high} × 1/4 = {number(high + (size - high) * BETA)}"

    return Question(
        "number",
        f"The {count(size, 'open pair')} must send k′ = {number(lp.need)} in all, at most 1 each. From these numbers "
        "alone, at least how many of them send 1/4 or more?",
        Picture(ends(entry.pair for entry in lp.y), fade=False),
        f"{least}. With fewer, all flow would be under {most_flow(least - 1)}, and so under k′.",
        [mistake(math.ceil(lp.need), "That many are needed only if the others send nothing.")],
        value=least,
    )
