"""The exercise on rounding: check a solution of LP1, round it, and weigh the result against a junction tree."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations

from dsf_core.greedy import Candidate, Cover, choice_among
from dsf_core.instance import Demand, NodePair
from dsf_core.steps import Choose, Offer
from dsf_core.sublinear.parameters import BETA, rounding_threshold
from dsf_core.sublinear.rounding import reaches_beta, round_lp
from dsf_core.sublinear.steps import Lp, Parameters, PathFlow, Round
from dsf_core.text import count, listing, number
from dsf_core.view.model.frames import Frame, HintedQuestion, Layer, Option, Picture, Table, mistake
from dsf_core.view.model.words import name, pair_text, pairs_text
from dsf_core.view.narrate.flows import sum_text, x_layer
from dsf_core.view.narrate.made_up_flows import flow_table, paths_of, solution_with
from dsf_core.view.narrate.questions.offers import kept_question, offers_question
from dsf_core.view.narrate.story import Story, density_text, ends, path_arcs
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Exercise, Kind, UnsuitableError, move, require_no_copies, task
from dsf_core.view.practice.ways import has_tied_paths, judged, through, without_ties

_TRIES = 6
_THRESHOLD = "$4β/α²$"


def _set_on(story: Story, dice: Dice) -> Exercise:
    require_no_copies(story)
    problem, cover = story.problem, Cover(story.problem)
    for lp in _solutions(story, dice):
        threshold = rounding_threshold(story.last(Parameters))
        x = {problem.graph.named_arc(one.arc): one.value for one in lp.x}
        rounded, step = round_lp(cover, x, threshold)
        if len(step.arcs) < len(x) and any(one.value < 1 and one.arc in step.arcs for one in lp.x):
            break
    else:
        raise UnsuitableError("no flows were found that share an edge, and of which rounding drops a part")
    root, tree = _junction_tree(story, cover, dice)
    choice, given, table = choice_among(problem, [rounded, tree]), story.last(Parameters), flow_table(lp, story)
    hidden = min(_shared_edges(lp, story), key=lambda edge: dice.is_revised and _can_be_copied(edge, lp))
    written = {one.arc: "?" if one.arc == hidden else number(one.value) for one in lp.x}
    labels = {arc: f"{text} × {number(story.cost_of(arc))}" for arc, text in written.items()}
    fractions = Picture([Layer("lp", texts=labels), *ends(story.open_pairs)], fade=False)
    statement = (
        f"With α = {number(given.alpha)} and ℓ = {number(given.ell)}, all {count(len(lp.y), 'pair')} are bad. Here "
        "is a solution of LP1, not always the best, with one x missing. Check it, round it, and weigh the result "
        "against a junction tree."
    )
    return Exercise(
        story.solution.instance,
        task("Round a solution of LP1", statement, fractions, table, "rounding-nodes"),
        [
            *_checks(lp, hidden, fractions, story, table),
            *([_above_beta(lp, story, table)] if dice.is_revised else []),
            *_rounding(lp, step, story, table),
            *_weighing(choice, root, story, table),
        ],
        {
            "alpha": given.alpha,
            "ell": given.ell,
            "flows": [{"pair": one.pair, "path": one.path, "flow": one.flow} for one in lp.flows],
            "missing": hidden,
            "root": root,
            "junction_tree": choice.offers[1].edges,
        },
        {
            "threshold": threshold,
            "kept": step.arcs,
            "densities": [offer.density for offer in choice.offers],
            "bought": [choice.offers[place].source for place in (choice.winner, *choice.tied)],
        },
        x=written,
        has_ties=bool(choice.tied) or has_tied_paths(problem),
        # The junction tree would win on most sheets.
        is_plain=dice.is_revised and (_can_be_copied(hidden, lp) or dice.share() < 0.3 * choice.winner),
    )


def _solutions(story: Story, dice: Dice) -> Iterator[Lp]:
    """Each pair sends its flow along one path, but for one pair's trickle along a second. All pairs are bad."""
    paths = {pair: paths_of(story, pair)[:3] for pair in story.open_pairs}
    if not (forked := [pair for pair in paths if paths[pair][1:]]):
        raise UnsuitableError("no pair has two paths")
    patience = _TRIES if dice.is_revised else 0
    largest_u = cache(lambda ell: max(step.size for step in judged(story, 1, ell)))
    for attempt in range(patience + _TRIES):
        sent = _uneven(story.open_pairs, dice) if dice.is_revised else _in_quarters(story.open_pairs, dice)
        split = dice.pick(forked)
        chosen = {pair: dice.shuffled(paths[pair][:2]) for pair in paths}
        ell = max(path.length for pair in paths for path in chosen[pair][: 1 + (pair == split)]) + dice.between(0, 2)
        alpha = largest_u(ell) + (dice.between(1, 3) if dice.is_revised else 1)
        trickle = 0.02 if alpha < 7 else 0.01 if alpha < 10 else 0.002
        flows: list[PathFlow] = []
        for pair, (main, *side) in chosen.items():
            flows.append(replace(main, flow=round(sent[pair] - trickle * (pair == split), 9)))
            flows += [replace(side[0], flow=trickle)] if pair == split else []
        lp = solution_with(flows, story)
        if any(attempt >= patience or not _can_be_copied(edge, lp) for edge in _shared_edges(lp, story)):
            judged(story, alpha, ell)
            yield lp


def _in_quarters(pairs: Sequence[Demand], dice: Dice) -> dict[Demand, float]:
    """They add up to k′."""
    sent = dict.fromkeys(pairs, 0.25)
    for _ in pairs:
        sent[dice.pick(pair for pair in pairs if sent[pair] < 1)] += 0.25
    return sent


def _uneven(pairs: Sequence[Demand], dice: Dice) -> dict[Demand, float]:
    """In twentieths that add up to k′ or more. Of several pairs, one sends less than β."""
    low = dice.pick(pairs) if pairs[1:] else None
    return {
        pair: (dice.between(2, 4) if pair == low else dice.between(14 if pairs[2:] else 18, 20)) / 20 for pair in pairs
    }


def _can_be_copied(edge: NodePair, lp: Lp) -> bool:
    """Whether its x also stands by a path or by another edge."""
    x = {one.arc: one.value for one in lp.x}
    return x.pop(edge) in {*x.values(), *(one.flow for one in lp.flows)}


def _flows_on(edge: NodePair, lp: Lp) -> dict[str, float]:
    return {pair_text(y.pair): flow for y in lp.y if (flow := lp.flow_of(y.pair).get(edge))}


def _shared_edges(lp: Lp, story: Story) -> list[NodePair]:
    """Those on which pairs send different amounts, none of them a mere trickle."""
    each = [lp.flow_of(y.pair) for y in lp.y]
    amounts = {one.arc: {round(flows[one.arc], 9) for flows in each if flows.get(one.arc)} for one in lp.x}
    return [arc for arc, flows in amounts.items() if len(flows) > 1 and min(flows) > 0.1]


def _junction_tree(story: Story, cover: Cover, dice: Dice) -> tuple[str, Candidate]:
    problem = story.problem
    outer = {end for pair in problem.pairs for end in pair[:2]}
    for root in sorted(dice.shuffled(range(problem.graph.n)), key=outer.__contains__):
        for pairs in dice.shuffled(combinations(cover.open_pairs, 2)):
            if arcs := through(problem, root, pairs):
                return problem.graph.names[root], cover.price(arcs, "junction-tree")
    raise UnsuitableError("no two pairs can go through one node")


def _checks(lp: Lp, hidden: NodePair, fractions: Picture, story: Story, table: Table) -> Iterator[Frame]:
    sent, need = math.fsum(y.value for y in lp.y), number(lp.need)
    summed = sum_text([y.value for y in lp.y], number(sent))
    hint = "A pair's y is the sum of its flows. Add up all pairs' y."
    question = HintedQuestion(
        "number", "How much flow do the pairs send in all?", fractions, f"{summed}.", value=sent, hint=hint
    )
    reasoning = f"LP1 asks for k′ = {need}, half the number of pairs, and lets no pair send more than 1. Both hold."
    yield move("Check", question, f"The pairs send {number(sent)}", reasoning, fractions, table)

    dearest, ell = max(lp.flows, key=lambda path: path.length), number(story.last(Parameters).ell)
    costs = sum_text([*map(story.cost_of, path_arcs(dearest.path))], number(dearest.length))
    hint = "Add up whole costs along each path. The fractions play no part."
    prompt = "Flow may use only short paths. What does the dearest path with flow cost?"
    question = HintedQuestion("number", prompt, fractions, f"{costs}.", value=dearest.length, hint=hint)
    shown = Picture([Layer("path", arcs=path_arcs(dearest.path), label="the dearest path"), *ends([dearest.pair])])
    reasoning = f"That is within ℓ = {ell}, so every path with flow is short."
    yield move("Check", question, f"The dearest path costs {number(dearest.length)}", reasoning, shown, table)

    flows, edge = _flows_on(hidden, lp), story.originals.path_text(hidden)
    least, glow = max(flows.values()), Layer("member", edges=[hidden], label="the edge in question")
    question = HintedQuestion(
        "number",
        f"What is the least x that {edge} needs for these flows?",
        replace(fractions, layers=[glow, *fractions.layers]),
        f"{number(least)}, the most that any one pair sends through it.",
        [mistake(math.fsum(flows.values()), "That adds up different pairs, but they do not compete for an edge.")],
        least,
        hint="Each pair's own flow through an edge must fit in x. Different pairs may use the same fraction.",
    )
    reasoning = f"Through it, {' and '.join(f'{pair} sends {number(flow)}' for pair, flow in flows.items())}."
    shown = Picture([glow, x_layer(lp.x), *ends(story.open_pairs)])
    yield move("Check", question, f"{edge} needs x = {number(least)}", reasoning, shown, table)


def _above_beta(lp: Lp, story: Story, table: Table) -> Frame:
    """Lemma 3.5."""
    whole, pairs = Picture([x_layer(lp.x), *ends(story.open_pairs)], fade=False), len(lp.y)
    sure = [y.pair for y in lp.y if reaches_beta(y.value)]
    question = HintedQuestion(
        "set",
        "Rounding is sure to connect a bad pair with y ≥ β = 1/4. Which pairs are those?",
        whole,
        f"{pairs_text(sure, 6)}.",
        [Option(pair_text(y.pair), y.pair in sure, f"Its y is {number(y.value)}.") for y in lp.y],
        hint="A pair's y is the sum of its flows, over all of its paths.",
    )
    reasoning = (
        f"Their y are {listing((number(y.value) for y in lp.y if y.pair in sure), 6)}. Lemma 3.5 promises at least "
        f"(k′ − β|D|)/(1 − β) = ({number(lp.need)} − {number(BETA * pairs)})/{number(1 - BETA)} = "
        f"{number((lp.need - BETA * pairs) / (1 - BETA))} of them, as fewer could not send k′."
    )
    return move("Round", question, f"{count(len(sure), 'pair', verb='reaches')} β", reasoning, whole, table)


def _rounding(lp: Lp, step: Round, story: Story, table: Table) -> Iterator[Frame]:
    alpha, whole = story.last(Parameters).alpha, Picture([x_layer(lp.x), *ends(story.open_pairs)], fade=False)
    question = HintedQuestion(
        "number",
        "Rounding must keep an edge of every cut that a bad pair's flow of β = 1/4 crosses. As U counts nodes, fewer "
        f"than $α²/4$ edges carry that flow across. With α = {number(alpha)}, what is the threshold?",
        whole,
        f"{_THRESHOLD} = 1/{number(alpha * alpha)} = {number(step.threshold)}.",
        [
            mistake(step.beta / alpha, "That is $β/α$, for when U counts edges."),
            mistake(step.beta, "That is β itself."),
        ],
        step.threshold,
        hint="Share β among $α²/4$ edges. How much must one of them carry?",
    )
    reasoning = "A bad pair with y ≥ β has an edge with at least this x in each of its cuts, so it stays connected."
    yield move("Round", question, f"The threshold is {number(step.threshold)}", reasoning, whole, table)

    dropped = {one.arc: one.value for one in lp.x if one.arc not in step.arcs}
    layers = [
        Layer("unused", values=dropped, label="below the threshold"),
        Layer("candidate", arcs=step.arcs, label="kept, and paid whole"),
        *ends(story.open_pairs),
    ]
    title = f"Rounding keeps {count(len(step.arcs), 'edge')} and drops {len(dropped)}"
    reasoning = "An edge that is kept is bought whole, however small its fraction was."
    found = Table("Found so far", ["What", "Value"], [["The threshold", number(step.threshold)]])
    yield move("Round", kept_question(lp, step, story), title, reasoning, Picture(layers), found)


def _weighing(choice: Choose, root: str, story: Story, table: Table) -> Iterator[Frame]:
    rounded, tree = choice.offers
    edges = ", ".join(map(story.originals.path_text, tree.edges))
    layers = [Layer("rounded", edges=rounded.edges), Layer("candidate", edges=tree.edges, label="junction tree")]
    marks, at_root = ends(story.open_pairs), Layer("junction", nodes=[root])
    prompt = "What is the density of the edges that rounding keeps?"
    yield _density(rounded, "The rounded LP", prompt, [layers[0], *marks], story, table)
    prompt = f"A junction tree at {name(root)} has the edges {edges}. What is its density?"
    yield _density(tree, "The junction tree", prompt, [layers[1], *marks, at_root], story, table)
    titles, both = ["The rounded LP", "The junction tree"], Picture([*layers, *marks], fade=False)
    question = offers_question(choice, titles, "Which of the two offers is bought?", both, story)
    reasoning = "Their densities are equal, so either will do." if choice.tied else "It has the lower price per pair."
    bought = Picture([Layer("bought", edges=choice.offers[choice.winner].edges), *marks])
    yield move("Weigh", question, f"{titles[choice.winner]} is bought", reasoning, bought, table)


def _density(offer: Offer, title: str, prompt: str, layers: list[Layer], story: Story, table: Table) -> Frame:
    pairs = len(offer.connects)
    question = HintedQuestion(
        "number",
        prompt,
        Picture(layers, fade=False),
        f"It has {density_text(offer.cost, pairs)}.",
        [mistake(offer.cost, "That is the cost. Divide it by the pairs that these edges connect.")],
        offer.density,
        hint="Add up the whole costs, each edge once. Divide by all the pairs that have a path along these edges.",
    )
    costs = " + ".join(number(story.cost_of(edge)) for edge in offer.edges)
    reasoning = f"Its edges cost {costs} = {number(offer.cost)}, and connect {pairs_text(offer.connects)}."
    return move("Weigh", question, f"{title} has density {number(offer.density)}", reasoning, Picture(layers), table)


_REMINDER = (
    "Thick edges have some x, and a pair's y is its whole flow. A density is the cost of some edges, divided by all "
    "the pairs that they connect."
)
KIND = Kind(
    "rounding",
    "Rounding",
    _set_on,
    pairs=3,
    effort=range(13, 16),
    revised_effort=range(15, 19),
    reminder=_REMINDER,
    adapt=without_ties,
    place=4,
)
