"""The exercise on the junction set: route the good pairs through a given R, and add up."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from dsf_core.greedy import Cover
from dsf_core.run import Run
from dsf_core.steps import Buy
from dsf_core.sublinear.classify import classify
from dsf_core.sublinear.legs import buy_legs
from dsf_core.sublinear.steps import Classify, Legs, Parameters, Route
from dsf_core.text import count, number
from dsf_core.tolerances import at_most
from dsf_core.view.model.frames import Frame, HintedQuestion, Layer, Picture, Table, mistake
from dsf_core.view.model.words import name, names_text, pair_text
from dsf_core.view.narrate.questions.good_pairs import via_question
from dsf_core.view.narrate.questions.picking import edge_options, way_text
from dsf_core.view.narrate.story import Story, elements_layer, ends
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Exercise, Kind, UnsuitableError, move, require_no_copies, task
from dsf_core.view.practice.ways import has_tied_paths, judged, telling_lengths, without_ties

_MEMBERS, _TRIES = 3, 6


class _Routing(NamedTuple):
    good: list[Classify]
    members: list[str]
    routes: Sequence[Route]
    bought: Buy


def _set_on(story: Story, dice: Dice) -> Exercise:
    require_no_copies(story)
    routing = next(_routings(story, dice), None)
    if routing is None:
        raise UnsuitableError("no sample was found through which good pairs share a leg")
    good, members, routes, bought = routing
    given, tied_paths = story.last(Parameters), has_tied_paths(story.problem)
    table = Table("The good pairs", ["Pair"], [[pair_text(step.pair)] for step in good])
    in_r = elements_layer("junction", members, "in R")
    choices = [via_question(route, step, members, story) for route, step in zip(routes, good, strict=True)]
    moves = []
    for route, question in zip(routes, choices, strict=True):
        title, marks = f"{pair_text(route.pair)} goes through {name(str(route.via))}", [*ends([route.pair]), in_r]
        reasoning = "No other member of R has two legs of at most ℓ each that are cheaper together."
        used = Layer("member", nodes=[str(route.via)], label="the member used")
        moves.append(move("Routes", question, title, reasoning, Picture([used, *marks]), table))
        moves.append(_route_move(route, [used, *marks], tied_paths, story, table))
    statement = (
        f"With ℓ = {number(given.ell)} and α = {number(given.alpha)}, the pairs listed are good. The sample R holds "
        f"{names_text(members)}. Route each pair through the cheapest member of R in its U, and add up."
    )
    everything = [*ends(step.pair for step in good), in_r]
    return Exercise(
        story.solution.instance,
        task("Route the good pairs through R", statement, Picture(everything), table, "junction-set-nodes"),
        [*moves, _total_move(routing, everything, table)],
        {"alpha": given.alpha, "ell": given.ell, "members": members, "good": [step.pair for step in good]},
        {"via": [route.via for route in routes], "edges": bought.edges, "cost": bought.cost},
        has_ties=tied_paths or any(sum(option.right for option in one.options) > 1 for one in choices),
    )


def _routings(story: Story, dice: Dice) -> Iterator[_Routing]:
    """Those in which pairs share an edge, and no route uses one twice."""
    problem, nodes = story.problem, story.solution.instance.nodes
    ends_of_pairs = {end for pair in story.solution.instance.pairs for end in pair}
    for ell in dice.shuffled(telling_lengths(story))[:_TRIES]:
        sizes = [step.size for step in judged(story, 2, ell) if step.good]
        good = [step for step in judged(story, min(sizes, default=2), ell) if step.good]
        members = sorted(sorted(dice.shuffled(nodes), key=ends_of_pairs.__contains__)[:_MEMBERS], key=nodes.index)
        if len(good) < 2 or not all(set(members).intersection(step.members) for step in good):
            continue
        run, parameters = Run(tracing=True), story.last(Parameters)
        chosen = np.array([node in members for node in nodes])
        buy_legs(Cover(problem), parameters, classify(problem, parameters, Run()), chosen, run)
        legs, bought = run.steps
        assert isinstance(legs, Legs) and isinstance(bought, Buy)
        doubles_back = any(len(set(route.arcs)) < len(route.arcs) for route in legs.routes)
        if not doubles_back and not at_most(math.fsum(route.cost for route in legs.routes), bought.cost):
            yield _Routing(good, members, legs.routes, bought)


def _route_move(route: Route, marks: list[Layer], tied_paths: bool, story: Story, table: Table) -> Frame:
    """Where paths tie, no one set of edges is the answer, so their cost is asked for."""
    (source, target), via = story.reduced_ends(route.pair), str(route.via)
    legs = [way_text(story, *leg) for leg in ((source, via), (via, target)) if leg[0] != leg[1]]
    reasoning = f"It takes {', and then '.join(legs)}."
    hint = "Take the shortest path from the source to that member, and the shortest path on to the target."
    picture, feedback = Picture(marks, fade=False), f"{count(len(route.arcs), 'edge')}, for {number(route.cost)}."
    prompt = f"What does the route of {pair_text(route.pair)} cost?"
    question = HintedQuestion("number", prompt, picture, feedback, value=route.cost, hint=hint)
    if not tied_paths:
        way = f"{name(source)} through {name(via)} to {name(target)}"
        options = edge_options(
            story,
            route.arcs,
            lambda edge: f"It is {'' if edge in route.arcs else 'not '}on the cheapest way from {way}.",
        )
        prompt = f"Which edges make up the route of {pair_text(route.pair)}?"
        question = HintedQuestion(
            "set", prompt, picture, feedback, options, hint=hint, picks=Layer("candidate", label="route")
        )
    shown = Picture([Layer("candidate", arcs=route.arcs, label="route"), *marks])
    return move("Routes", question, f"The route costs {number(route.cost)}", reasoning, shown, table)


def _total_move(routing: _Routing, marks: list[Layer], table: Table) -> Frame:
    routes, bought = routing.routes, routing.bought
    alone = math.fsum(route.cost for route in routes)
    shared = [edge for edge in bought.edges if sum(edge in route.arcs for route in routes) > 1]
    question = HintedQuestion(
        "number",
        "What does it cost to buy the edges of all these routes?",
        Picture([Layer("candidate", edges=bought.edges, label="on some route"), *marks], fade=False),
        f"{number(bought.cost)}.",
        [mistake(alone, "That pays for a shared edge once for each pair.")],
        bought.cost,
        hint="An edge is paid once, however many routes use it.",
    )
    reasoning = (
        f"One by one the routes cost {' + '.join(number(route.cost) for route in routes)} = {number(alone)}. But "
        f"{count(len(shared), 'edge', verb='is')} shared, and paid only once."
    )
    layers = [Layer("member", edges=shared, label="shared"), Layer("bought", edges=bought.edges), *marks]
    return move("Total", question, f"Together they cost {number(bought.cost)}", reasoning, Picture(layers), table)


_REMINDER = (
    "A node is in U(s, t) if s reaches it within ℓ and it reaches t within ℓ. Each leg is a shortest path, and an edge "
    "is paid once."
)
KIND = Kind(
    "junction-set",
    "Junction set",
    _set_on,
    pairs=3,
    effort=range(13, 17),
    reminder=_REMINDER,
    adapt=without_ties,
    place=3,
)
