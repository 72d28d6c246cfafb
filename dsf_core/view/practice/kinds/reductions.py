"""The exercise on the reductions: which ends need copies, and what some metric edges cost."""

import math
from itertools import permutations

from dsf_core.instance import NodePair
from dsf_core.steps import Copies
from dsf_core.text import count, number
from dsf_core.tolerances import at_most
from dsf_core.view.model.frames import Frame, Layer, Picture
from dsf_core.view.model.words import names_text
from dsf_core.view.narrate.preparation import metric_edge_frame, new_nodes_picture
from dsf_core.view.narrate.questions.reductions import copies_question, metric_question
from dsf_core.view.narrate.story import Story, ends
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Exercise, Kind, UnsuitableError, move, pair_table, task


def _set_on(story: Story, dice: Dice) -> Exercise:
    instance, table = story.solution.instance, pair_table(story)
    copies = next(step for step in story.problem.steps if isinstance(step, Copies))
    roles = {(end, side) for pair in instance.pairs for end, side in zip(pair, ("source", "target"), strict=True)}
    if not 0 < len(copies.nodes) < len(roles):
        raise UnsuitableError(f"{'every' if copies.nodes else 'no'} source or target needs a copy")
    priced = _to_price(story, dice)
    moves, copied = [], {}
    for side, fault in (("source", "enters"), ("target", "leaves")):
        new = [node for node in copies.nodes if node.side == side]
        copied[f"{side}_copies"] = originals = [node.originals[0] for node in new]
        reasoning = f"No edge {fault} a {side}, so none needs a copy."
        if new:
            reasoning = f"An edge {fault} {names_text(originals)}. A copy takes over as the {side}, joined at cost 0."
        question = copies_question(copies, "source" if side == "source" else "target", story)
        title = f"{count(len(new), f'{side} copy', f'{side} copies')}"
        moves.append(move("Copies", question, title, reasoning, new_nodes_picture(new, story), table))
    moves += (_metric_move(edge, story) for edge in priced)
    statement = (
        "No edge may enter a source or leave a target. Where one does, that end needs a copy; elsewhere we make none. "
        "Then price some edges of the metric completion."
    )
    return Exercise(
        instance,
        task("Copies and metric edges", statement, Picture(ends(instance.pairs)), table, "reduction-2"),
        moves,
        {"metric_edges": priced},
        {**copied, "metric_costs": [story.distance(*edge) for edge in priced]},
    )


def _to_price(story: Story, dice: Dice) -> list[NodePair]:
    """An edge that a path beats, one that no path does, and two nodes with only a long way between them."""
    instance = story.solution.instance
    beaten = [edge[:2] for edge in instance.edges if not at_most(edge.cost, story.distance(*edge[:2]))]
    if not beaten:
        raise UnsuitableError("no path is cheaper than the edge between its ends")
    own = [edge[:2] for edge in instance.edges]
    dearest = sorted((edge for edge in own if edge not in beaten), key=story.cost_of)[-3:]
    apart = [
        (a, b) for a, b in permutations(instance.nodes, 2) if (a, b) not in own and story.distance(a, b) < math.inf
    ]
    farthest = sorted(apart, key=lambda ends: len(story.shortest_path(*ends)))[-3:]
    return dice.shuffled(dice.pick(choices) for choices in (beaten, dearest, farthest) if choices)


def _metric_move(edge: NodePair, story: Story) -> Frame:
    shown = metric_edge_frame(story, *edge)
    direct = [one for one in story.solution.instance.edges if one[:2] == edge]
    reasoning = "The graph has no such edge, so the metric completion adds one for the shortest path."
    layers = shown.picture.layers
    if direct and at_most(direct[0].cost, story.distance(*edge)):
        reasoning = "No path beats the graph's own edge, so its cost stays."
    elif direct:
        reasoning = f"The graph's own edge costs {number(direct[0].cost)}, and the metric edge takes the cheaper path."
        layers = [Layer("unused", edges=[edge], label="beaten by the path"), *layers]
    title = f"The metric edge costs {number(story.distance(*edge))}"
    return move("Metric edges", metric_question(*edge, story), title, reasoning, Picture(layers), pair_table(story))


_REMINDER = "A metric edge costs as much as the shortest path between its ends."
KIND = Kind(
    "reductions", "Reductions", _set_on, pairs=4, effort=range(6, 9), reminder=_REMINDER, inner_ends=True, place=1
)
