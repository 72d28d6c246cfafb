"""Questions about good pairs: the two balls, U, the verdict, and the way through R."""

import math
from collections.abc import Sequence
from typing import Literal

from dsf_core.sublinear.steps import Classify, Parameters, Route
from dsf_core.text import number, numbers_apart
from dsf_core.view.model.frames import HintedQuestion, Layer, Option, Picture
from dsf_core.view.model.words import name, names_text, pair_text
from dsf_core.view.narrate.questions.picking import way
from dsf_core.view.narrate.story import Story, elements_layer, ends

Side = Literal["source", "target"]


def _leg(step: Classify, side: Side, node: str, story: Story) -> tuple[str, str]:
    source, target = story.reduced_ends(step.pair)
    return (source, node) if side == "source" else (node, target)


def _how_far(step: Classify, side: Side, node: str, story: Story) -> str:
    """Such as "Mill is 7 from Farm, and ℓ is 6"."""
    leg = _leg(step, side, node, story)
    start, end = map(story.originals.name, leg)
    if math.isinf(story.distance(*leg)):
        return f"No path leads from {start} to {end}."
    distance, ell = numbers_apart(story.distance(*leg), story.last(Parameters).ell)
    if start == end:
        return f"{start} is 0 from itself, so it counts."
    found = f"{end} is {distance} from {start}" if side == "source" else f"{start} reaches {end} for {distance}"
    return f"{found}, and ℓ is {ell}."


def _failing_side(step: Classify, node: str) -> Side:
    return "target" if node in step.near_source else "source"


def _node_option(step: Classify, side: Side, node: str, right: bool, worked: str, story: Story) -> Option:
    return Option(name(node), right, worked, node=node, marks=way(story, *_leg(step, side, node, story), at=node))


def ball_question(step: Classify, side: Side, story: Story) -> HintedQuestion:
    ball, end = (step.near_source, step.pair[0]) if side == "source" else (step.near_target, step.pair[1])
    ell = number(story.last(Parameters).ell)
    asked = f"does {name(str(end))} reach" if side == "source" else f"reach {name(str(end))}"
    return HintedQuestion(
        "set",
        f"For the pair {pair_text(step.pair)}: which nodes {asked} within ℓ = {ell}?",
        Picture(ends([step.pair]), fade=False),
        f"{names_text(ball, 10)}.",
        [
            _node_option(step, side, node, node in ball, _how_far(step, side, node, story), story)
            for node in story.solution.instance.nodes
        ],
        hint=f"Add up costs along the arrows. A distance of exactly {ell} counts, and so does {name(str(end))} itself.",
        picks=Layer(f"near-{side}"),
    )


def members_question(step: Classify, story: Story, balls: Sequence[Layer] = ()) -> HintedQuestion:
    """In the node variant, for a U that has no copies. The `balls` are shown if they have been worked out."""

    def option(node: str) -> Option:
        side = _failing_side(step, node)
        worked = _how_far(step, side, node, story)
        if node in step.members:
            worked = f"{_how_far(step, 'source', node, story)} {worked}"
        return _node_option(step, side, node, node in step.members, worked, story)

    source, target = (name(str(end)) for end in step.pair)
    return HintedQuestion(
        "set",
        f"With ℓ = {number(story.last(Parameters).ell)}, which nodes are in U{pair_text(step.pair)}?",
        Picture([*balls, *ends([step.pair])], fade=False),
        f"{names_text(map(str, step.members), 10) or 'None'}.",
        [*map(option, story.solution.instance.nodes)],
        hint=f"{source} must reach the node within ℓ, and the node must reach {target} within ℓ. Each leg has the "
        "whole of ℓ, and the two ends can be members too.",
        picks=Layer("member"),
    )


def verdict_question(
    step: Classify, alpha: str, story: Story, rule: str, shown: Sequence[Layer] = ()
) -> HintedQuestion:
    """`rule` says what to count. Copies are marked, since the picture has no other way to show them."""
    least = math.ceil(story.last(Parameters).alpha)
    copies = [member for member in step.members if story.originals.is_copy(member)]
    return HintedQuestion(
        "one",
        f"Is {pair_text(step.pair)} good or bad? Count the {rule}, and compare with α = {alpha}.",
        Picture([*shown, elements_layer("member", copies, "it counts too"), *ends([step.pair])], fade=False),
        f"It is {'good' if step.good else 'bad'}: |U| = {step.size}, and α = {alpha}.",
        [
            Option("Good", step.good, f"That takes at least {least} in U."),
            Option("Bad", not step.good, f"That takes at most {least - 1} in U."),
        ],
        hint="A pair is good if U has at least α members.",
    )


def via_question(route: Route, step: Classify, members: Sequence[str], story: Story) -> HintedQuestion:
    """In the node variant. `members` are those of R, and none is a copy."""
    source, target = story.reduced_ends(step.pair)

    def legs(node: str) -> tuple[float, float]:
        return story.distance(source, node), story.distance(node, target)

    def summed(node: str) -> str:
        return f"{' + '.join(map(number, legs(node)))} = {number(sum(legs(node)))}"

    def option(node: str) -> Option:
        if node not in step.members:
            side = _failing_side(step, node)
            return _node_option(step, side, node, False, f"It is not in U. {_how_far(step, side, node, story)}", story)
        arcs = [*story.shortest_path(source, node), *story.shortest_path(node, target)]
        marks = Picture([Layer("path", arcs=arcs, label=f"the way through {name(node)}")])
        is_cheapest = math.isclose(sum(legs(node)), sum(legs(str(route.via))))
        return Option(name(node), is_cheapest, f"The legs through it cost {summed(node)}.", node=node, marks=marks)

    return HintedQuestion(
        "one",
        f"With ℓ = {number(story.last(Parameters).ell)}, through which member of R is {pair_text(step.pair)} routed?",
        Picture([*ends([step.pair]), elements_layer("junction", members, "in R")], fade=False),
        f"{name(str(route.via))}, with legs of {summed(str(route.via))}.",
        [*map(option, members)],
        hint="A member counts only if each of its two legs costs at most ℓ. Of those, take the cheapest.",
    )
