"""Questions about the loop's offers: what LP1 costs, what rounding keeps, and which offer is bought."""

import math
from collections.abc import Sequence

from dsf_core.instance import NodePair
from dsf_core.steps import Choose
from dsf_core.sublinear.steps import Lp, Round
from dsf_core.text import count, listing, number, numbers_apart
from dsf_core.view.model.frames import HintedQuestion, Layer, Option, Picture, Table, mistake
from dsf_core.view.narrate.flows import shown_x, x_layer
from dsf_core.view.narrate.questions.picking import edge_options
from dsf_core.view.narrate.story import Story, density_text


def value_question(lp: Lp, story: Story) -> HintedQuestion:
    whole = math.fsum(story.cost_of(entry.arc) for entry in lp.x)
    return HintedQuestion(
        "number",
        "This is the solution of LP1, and each label reads x × cost. What does it cost?",
        Picture([*story.backdrop(), x_layer(lp.x)]),
        f"{number(lp.value or 0)}, the sum of x × cost.",
        [mistake(whole, "That buys each of these edges whole. LP1 pays only for its fraction.")],
        lp.value,
        hint="LP1 pays for the fraction x of each edge, once for all pairs.",
    )


def kept_question(lp: Lp, step: Round, story: Story, threshold: str = "") -> HintedQuestion:
    """For a directed graph. Without `threshold`, the prompt leaves it to the learner."""
    x = {entry.arc: entry.value for entry in shown_x(lp.x, story)}
    dropped = [arc for arc in x if arc not in step.arcs]

    def why(edge: NodePair) -> str:
        return "Its x is {}, and the threshold is {}.".format(*numbers_apart(x.get(edge, 0.0), step.threshold))

    return HintedQuestion(
        "set",
        f"Which edges does rounding keep{threshold and f', at the threshold {threshold}'}?",
        Picture([*story.backdrop(), x_layer(lp.x)], fade=False),
        f"All {count(len(x), 'edge')} with any x"
        + (f", but for {listing(map(story.originals.path_text, dropped))}." if dropped else "."),
        edge_options(story, step.arcs, why),
        hint="Each label reads x × cost. An edge is kept if its x is at least the threshold, whatever it costs.",
        picks=Layer("candidate", label="kept"),
    )


def offers_question(
    step: Choose, titles: Sequence[str], prompt: str, picture: Picture, story: Story, table: Table | None = None
) -> HintedQuestion:
    """`titles` name the offers, such as "The rounded LP"."""

    def summed(place: int, against: int) -> str:
        offer = step.offers[place]
        if not offer.connects:
            return f"{titles[place]} connects no pair that is still open."
        density = density_text(offer.cost, min(len(offer.connects), story.need), step.offers[against].density)
        return f"{titles[place]} has {density}."

    def option(place: int) -> Option:
        marks = Picture([Layer("member", edges=step.offers[place].edges, label="your choice")])
        return Option(titles[place], place in (step.winner, *step.tied), summed(place, step.winner), marks=marks)

    others = (place for place in range(len(titles)) if place != step.winner)
    return HintedQuestion(
        "one",
        prompt,
        picture,
        summed(step.winner, min(others, key=lambda place: step.offers[place].density)),
        [*map(option, range(len(titles)))],
        table=table,
        hint="Divide each offer's whole cost by the open pairs that it connects. The least wins.",
    )
