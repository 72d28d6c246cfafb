"""The exercise on good and bad pairs: the two balls, U, and each verdict."""

from collections.abc import Iterator, Mapping

from dsf_core.sublinear.steps import Classify, Parameters
from dsf_core.text import count, listing, number
from dsf_core.view.model.frames import Frame, Layer, Picture
from dsf_core.view.model.words import name, pair_text
from dsf_core.view.narrate.questions.good_pairs import ball_question, members_question, verdict_question
from dsf_core.view.narrate.story import Story, elements_layer, ends
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Exercise, Kind, UnsuitableError, move, pair_table, require_no_copies, task
from dsf_core.view.practice.ways import judged, telling_lengths


def _set_on(story: Story, dice: Dice) -> Exercise:
    require_no_copies(story)
    sizes = {ell: [step.size for step in judged(story, 1, ell)] for ell in dice.shuffled(telling_lengths(story))}
    if not (mixed := [ell for ell in sizes if len(set(sizes[ell])) > 1]):
        raise UnsuitableError("no α and ℓ make one pair good and another bad")
    ell = max(mixed, key=lambda ell: (min(sizes[ell]) > 0, max(sizes[ell]) > 2))
    alpha = dice.between(min(sizes[ell]) + 1, max(sizes[ell]))
    first, *others = steps = judged(story, alpha, ell)
    statement = (
        f"Take ℓ = {number(ell)} and α = {alpha}. U(s, t) holds the nodes that s reaches within ℓ and that reach t "
        "within ℓ. A pair is good if U has at least α nodes. Judge each pair."
    )
    balls = [Layer("near-source", nodes=first.near_source), Layer("near-target", nodes=first.near_target)]
    moves = [*_ball_moves(first, balls, story), *_judging(first, balls, story)]
    return Exercise(
        story.solution.instance,
        task("Good and bad pairs", statement, Picture(ends(story.open_pairs)), pair_table(story), "classify-nodes"),
        [*moves, *(one for step in others for one in _judging(step, [], story))],
        {"alpha": alpha, "ell": ell},
        {
            "good": [step.pair for step in steps if step.good],
            "members": [step.members for step in steps],
            "near_source": first.near_source,
            "near_target": first.near_target,
        },
    )


def _by_node(texts: Mapping[str, str]) -> str:
    return listing((f"{name(node)} {text}" for node, text in texts.items()), len(texts))


def _ball_moves(step: Classify, balls: list[Layer], story: Story) -> Iterator[Frame]:
    source, target = story.reduced_ends(step.pair)
    outward = {node: number(story.distance(source, node)) for node in step.near_source}
    inward = {node: number(story.distance(node, target)) for node in step.near_target}
    yield move(
        "Balls",
        ball_question(step, "source", story),
        f"The ball around {name(source)}",
        f"The distances from {name(source)}: {_by_node(outward)}. Any other node is farther than ℓ, or out of reach.",
        Picture([balls[0], *ends([step.pair])], outward),
        pair_table(story),
    )
    yield move(
        "Balls",
        ball_question(step, "target", story),
        f"The ball around {name(target)}",
        f"The distances to {name(target)}: {_by_node(inward)}. This ball grows against the arrows.",
        Picture([balls[1], *ends([step.pair])], inward),
        pair_table(story),
    )


def _judging(step: Classify, balls: list[Layer], story: Story) -> Iterator[Frame]:
    source, target = story.reduced_ends(step.pair)
    pair, alpha, table = pair_text(step.pair), number(story.last(Parameters).alpha), pair_table(story)
    members = elements_layer("member", step.members)
    legs = {
        str(v): f"{number(story.distance(source, str(v)))} in, {number(story.distance(str(v), target))} out"
        for v in step.members
    }
    both = _by_node({node: f"({text})" for node, text in legs.items()})
    yield move(
        "U and verdict",
        members_question(step, story, balls),
        f"U{pair} has {count(step.size, 'node')}",
        f"Neither leg costs more than ℓ for {both}." if legs else "No node is in both balls.",
        Picture([members, *balls, *ends([step.pair])], legs),
        table,
    )
    yield move(
        "U and verdict",
        verdict_question(step, alpha, story, "nodes of its U", [members]),
        f"{pair} is {'good' if step.good else 'bad'}",
        "A random sample is likely to hit so large a U, and the pair is routed through it."
        if step.good
        else "A sample could miss so small a U. The pair is left to the greedy loop.",
        Picture([members, *ends([step.pair])]),
        table,
    )


_REMINDER = "A distance of exactly ℓ counts, and every node is 0 from itself."
KIND = Kind("good-pairs", "Good pairs", _set_on, pairs=3, effort=range(21, 28), reminder=_REMINDER, place=2)
