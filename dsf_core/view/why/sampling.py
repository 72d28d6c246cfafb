"""Lemmas 3.1 and 3.7 as pictures: why sampling saves money, and why a small sample is enough."""

from dataclasses import replace

from dsf_core.guarantees.sublinear_checks import own_paths
from dsf_core.steps import Buy
from dsf_core.sublinear.steps import Classify, JunctionSet, Legs
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.model.charts import Bar, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Picture, Question, Table, mistake
from dsf_core.view.model.words import about, maths
from dsf_core.view.narrate.story import elements_layer, ends
from dsf_core.view.runs.draws import many_draws
from dsf_core.view.runs.evidence import Evidence
from dsf_core.view.why.argument import Argument


def sampling(evidence: Evidence) -> Argument:
    walk, given = evidence.walk, evidence.parameters
    if not any(step.good for step in walk.steps(Classify)):
        return Argument(idle=f"no pair is good, as every U is smaller than α = {number(given.alpha)}")
    if not walk.steps(Legs):
        return Argument(idle="no good pair is routed through R")
    (legs,), drawn, bought = walk.steps(Legs), walk.steps(JunctionSet)[-1], walk.steps(Buy)[0]
    pairs, statement = [route.pair for route in legs.routes], f"junction-set-{given.variant}"
    alone = own_paths(evidence.story.problem, pairs, bought.cost)
    own, routed = numbers_apart(alone.cost, bought.cost)
    sources, targets = (len({evidence.story.reduced_ends(pair)[side] for pair in pairs}) for side in (0, 1))
    bars = [
        Bar(about("a path each", alone.edges), alone.cost, "orange"),
        Bar(about("through R", bought.edges), bought.cost, "purple"),
    ]
    trouble = Frame(
        "Trouble",
        "One path for each good pair",
        f"A shortest path for each of the {count(len(pairs), 'good pair')}{' that R meets' if drawn.missed else ''} "
        f"costs {own} in all. One path costs at most {'2ℓ' if evidence.by_nodes else 'ℓ'}, but n nodes can make nearly "
        f"{maths('n²')} pairs, and so as many paths.",
        Picture([Layer("candidate", edges=alone.edges, label="the good pairs' own paths"), *ends(pairs)]),
        "sublinear-proof.legs",
        statement,
        evidence.note(),
        table=Table(
            "To pay for",
            ["What", "How many"],
            [["good pairs", str(len(pairs))], ["sources", str(sources)], ["targets", str(targets)]],
        ),
        name="one-path-for-each",
    )
    members = len(drawn.members)
    most_legs = members * (sources + targets)
    question = Question(
        "number",
        f"R has {count(members, 'member')}, and the good pairs have {count(sources, 'source')} and "
        f"{count(targets, 'target')}. If each of those gets a leg to or from every member, how many legs is that?",
        Picture([*ends(pairs), elements_layer("junction", drawn.members, "in R")], fade=False),
        f"{members} × ({sources} + {targets}) = {most_legs:,}.",
        [mistake(2 * len(pairs), "That is two for each pair. Count one for each end and each member.")],
        value=most_legs,
    )
    saving = replace(
        trouble,
        phase="Legs",
        title="Pairs share their legs",
        caption=f"Through R, each source and each target needs at most |R| = {count(members, 'leg')}: "
        f"{members} × ({sources} + {targets}) = {most_legs:,} legs, however many pairs they "
        f"make. Those needed here cost {routed}, where a path for each pair costs {own}.",
        picture=Picture(
            [
                Layer("bought", edges=bought.edges, label="legs"),
                *ends(pairs),
                elements_layer("junction", drawn.members, "in R"),
            ]
        ),
        chart=bar_chart("Cost of connecting the good pairs", bars, current=1),
        name="pairs-share-their-legs",
    )
    odds = [
        replace(frame, phase="Small R", line="sublinear-proof.sample")
        for frame in many_draws(walk, walk.select("junction_set")[-1])
    ]
    idle = (
        "" if alone.are_dearer else f"the good pairs' own paths cost {own}, and routing them through R costs {routed}"
    )
    return Argument(
        [trouble, replace(saving, question=question), *odds, _total(saving, evidence, legs, drawn, bars[1])], idle
    )


def _total(saving: Frame, evidence: Evidence, legs: Legs, drawn: JunctionSet, routes: Bar) -> Frame:
    size, each, bound = ("2pn", "2n legs", "4pn²ℓ") if evidence.by_nodes else ("2pm", "itself and 2n legs", "6pnmℓ")
    outcome = (
        f"So all good pairs cost at most {maths(bound)} = {number(legs.bound)}; k enters only through p's logarithm."
    )
    if not drawn.accepted:
        outcome = f"That gives {maths(bound)} = {number(legs.bound)}, but with this p no acceptable R was found."
    bars = [routes, Bar(about("all legs", legs.lemma_arcs), legs.lemma_cost, hatched=True), Bar(bound, legs.bound)]
    return replace(
        saving,
        phase="Total",
        title="What the good pairs cost",
        caption=f"An acceptable R has at most {maths(size)} members, and each brings at most {each}, of cost at most ℓ "
        f"apiece. {outcome}",
        line="sublinear-proof.sample",
        chart=bar_chart("The run, all that the lemma buys, and its bound", bars, current=0),
        name="what-the-good-pairs",
    )
