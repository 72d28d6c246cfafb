"""The exercise on the greedy loop: choose among offers until no pair is open, and add up the prices."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from string import ascii_uppercase

from dsf_core.greedy import Candidate, Cover, choice_among
from dsf_core.run import Run
from dsf_core.steps import Buy, Choose
from dsf_core.text import count, listing, number
from dsf_core.view.model.frames import Frame, HintedQuestion, Layer, Picture, Table, mistake
from dsf_core.view.model.words import about, pair_text, pairs_text
from dsf_core.view.narrate.questions.offers import offers_question
from dsf_core.view.narrate.story import Story, density_text, ends
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Exercise, Kind, UnsuitableError, move, task
from dsf_core.view.practice.ways import through

_OFFERS, _TRIES, _MOST_PAIRS_IN_AN_OFFER = 5, 8, 3

Rounds = list[tuple[Choose, Buy]]


def _set_on(story: Story, dice: Dice) -> Exercise:
    trees = _junction_trees(story)
    played = (_play(_some_of(trees, dice), story) for _ in range(_TRIES))
    if not (rounds := max(filter(_is_telling, played), key=len, default=None)):
        raise UnsuitableError("no offers were found of which the cheapest is not the least dense")
    offers, bought = rounds[0][0].offers, [buy for _, buy in rounds]
    rows = [[about(one.source, one.edges), pairs_text(one.connects, 6), number(one.cost)] for one in offers]
    table = Table("The offers", ["Offer", "Connects", "Cost"], rows)
    statement = (
        "Each offer is a set of edges. Keep buying the offer of least density until no pair is open. An offer is "
        "charged its whole cost every time, but only open pairs count."
    )
    return Exercise(
        story.solution.instance,
        task("The greedy loop", statement, Picture(ends(story.open_pairs)), table, "theorem-2-1"),
        [
            *(one for at in range(len(rounds)) for one in _round(rounds[: at + 1], story, table)),
            _sum(bought, story, table),
        ],
        {"offers": [{"name": o.source, "edges": o.edges, "connects": o.connects, "cost": o.cost} for o in offers]},
        {
            "bought": [buy.source for buy in bought],
            "prices": [buy.density for buy in bought],
            "sum_of_prices": math.fsum(buy.cost for buy in bought),
            "cost": bought[-1].total,
        },
        has_ties=any(choice.tied for choice, _ in rounds),
    )


def _junction_trees(story: Story) -> list[Candidate]:
    """One for each set of pairs that some root can serve."""
    problem, cover = story.problem, Cover(story.problem)
    sets = (pairs for size in range(_MOST_PAIRS_IN_AN_OFFER) for pairs in combinations(cover.open_pairs, size + 1))
    legs = [{pair: through(problem, root, [pair]) for pair in cover.open_pairs} for root in range(problem.graph.n)]
    trees = {}
    for pairs in sets:
        ways = [[arc for pair in pairs for arc in at[pair] or ()] for at in legs if all(map(at.get, pairs))]
        if ways:
            tree = cover.price(min(ways, key=problem.cost), "")
            trees[tree.connects] = tree
    return [*trees.values()]


def _some_of(trees: Sequence[Candidate], dice: Dice) -> list[Candidate]:
    """With several large offers, the loop would be over too soon."""
    large = [tree for tree in trees if len(tree.connects) >= _MOST_PAIRS_IN_AN_OFFER]
    small = [tree for tree in trees if len(tree.connects) < _MOST_PAIRS_IN_AN_OFFER]
    return dice.shuffled([*dice.shuffled(large)[:1], *dice.shuffled(small)][:_OFFERS])


def _play(offers: Sequence[Candidate], story: Story) -> Rounds:
    """None at all if the offers leave a pair open, or together connect one that neither does alone."""
    cover, run, choices = Cover(story.problem), Run(tracing=True), []
    while cover.deficiency:
        priced = [cover.price_edges(one.edges, letter) for one, letter in zip(offers, ascii_uppercase, strict=False)]
        by_luck = any(not set(now.connects) <= set(one.connects) for now, one in zip(priced, offers, strict=True))
        if by_luck or not any(one.counted for one in priced):
            return []
        choices.append(choice_among(story.problem, priced))
        cover.buy(priced[choices[-1].winner], run)
    return [*zip(choices, (step for step in run.steps if isinstance(step, Buy)), strict=True)]


def _is_telling(rounds: Rounds) -> bool:
    def cheapest_loses(choice: Choose) -> bool:
        least = min(offer.cost for offer in choice.offers if offer.connects)
        return all(choice.offers[place].cost > least for place in (choice.winner, *choice.tied))

    return len(rounds) > 1 and any(cheapest_loses(choice) for choice, _ in rounds)


def _round(rounds: Rounds, story: Story, table: Table) -> Iterator[Frame]:
    """The moves for the last of `rounds`."""
    (choice, buy), lead = rounds[-1], f"Round {len(rounds)}"
    earlier = [edge for _, before in rounds[:-1] for edge in before.new_edges]
    done = [pair for _, before in rounds[:-1] for pair in before.connects]
    now = replace(story, bought=earlier, open_pairs=[pair for pair in story.open_pairs if pair not in done])
    table = replace(table, title=f"The offers. Still open: {listing(map(pair_text, now.open_pairs), 6)}")
    titles, before = [f"Offer {one.source}" for one in choice.offers], Picture(now.backdrop(), fade=False)
    shown = Picture([*now.backdrop(buy.connects), Layer("bought", edges=buy.edges, label="bought now")], fade=False)
    question = offers_question(choice, titles, f"{lead}: which offer is bought?", before, story, table)
    offered = (f"{one.source} {number(one.cost)}/{len(one.connects)}" for one in choice.offers if one.connects)
    question = replace(question, feedback=f"Offer {buy.source}: the least of {listing(offered, _OFFERS)}.")
    reasoning = f"Of the open pairs, it connects {pairs_text(buy.connects)}."
    yield move(lead, question, f"Offer {buy.source} is bought", reasoning, shown, table)

    at_first = len(rounds[0][0].offers[choice.winner].connects)
    mistakes = {
        buy.cost / at_first: "That counts a pair which was connected already.",
        buy.paid / buy.counted: "Edges that were bought before are charged again.",
    }
    question = HintedQuestion(
        "number",
        f"{lead}: what price does each newly connected pair pay?",
        shown,
        f"The offer's {density_text(buy.cost, buy.counted)}.",
        [mistake(*one) for one in mistakes.items()],
        buy.density,
        replace(table, current=choice.winner),
        hint="The price is the density of the offer that is bought.",
    )
    densities = listing(f"{one.source} {number(one.density)}" for one in choice.offers if one.connects)
    reasoning = f"The densities in this round: {densities}. Now {count(buy.remaining, 'pair', verb='is')} open."
    yield move(lead, question, f"The price is {number(buy.density)}", reasoning, shown, table)


def _sum(bought: Sequence[Buy], story: Story, table: Table) -> Frame:
    prices, cost = math.fsum(buy.cost for buy in bought), bought[-1].total
    layers = [
        Layer("bought", edges=[edge for buy in bought for edge in buy.new_edges]),
        *ends(pair for buy in bought for pair in buy.connects),
    ]
    rows = [[buy.source, str(buy.counted), number(buy.density)] for buy in bought]
    question = HintedQuestion(
        "number",
        "Every pair has now paid one price. What do the prices add up to?",
        Picture(layers, fade=False),
        f"{' + '.join(f'{buy.counted} × {number(buy.density)}' for buy in bought)} = {number(prices)}.",
        [mistake(math.fsum(buy.density for buy in bought), "A round's price is paid by each pair that it connects.")],
        prices,
        Table("Purchases", ["Offer", "Pairs", "Price"], rows),
        hint="Count each round's price once for every pair that the round connected.",
    )
    reasoning = "That is just what the edges cost, as no two purchases share one that costs anything."
    if not math.isclose(prices, cost):
        costs = {edge[:2]: edge.cost for edge in story.solution.instance.edges}
        again = [edge for buy in bought for edge in buy.edges if edge not in buy.new_edges and costs[edge]]
        twice = listing(map(story.originals.path_text, dict.fromkeys(again)))
        reasoning = f"The edges cost only {number(cost)}, as the prices pay more than once for {twice}."
    return move("Sum", question, f"The prices add up to {number(prices)}", reasoning, Picture(layers), table)


_REMINDER = (
    "An offer's density is its cost, divided by the open pairs that it connects. That is also the price that each of "
    "them pays."
)
KIND = Kind("greedy", "Greedy", _set_on, pairs=5, effort=range(7, 8), reminder=_REMINDER, place=7)
