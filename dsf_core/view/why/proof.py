"""The star-tree theorem's proof as a deck: its start, the easy case, and its conclusion."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context, Decimal

from dsf_core.guarantees.optimum import Optimum
from dsf_core.instance import Instance
from dsf_core.reductions import reduce_instance
from dsf_core.star_tree.theorem import prove_theorem
from dsf_core.star_tree.theorem_steps import Averaging, EasyCase, ProofPaths
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.decks.deck import Deck, build_deck
from dsf_core.view.decks.scene import Stage
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.copies import new_nodes_in
from dsf_core.view.model.frames import Frame, Layer, Picture, Table
from dsf_core.view.model.words import maths, pair_text
from dsf_core.view.narrate.story import ends, path_arcs, wishes
from dsf_core.view.runs.evidence import Evidence
from dsf_core.view.runs.overview import overview_picture
from dsf_core.view.why.argument import Argument
from dsf_core.view.why.grouping import grouping_frames
from dsf_core.view.why.hanging import hanging_frames
from dsf_core.view.why.proof_story import BOUND, LIMIT, ProofStory, folded


@dataclass(frozen=True)
class ProofShow:
    """Every path is long from `working_g` up, a round number; it is None if that is so for no g."""

    deck: Deck
    k: int
    g: float
    easy: bool
    working_g: float | None

    @property
    def largest_g(self) -> float:
        """Enough for a slider to pass both √(2k) and `working_g`."""
        return float(math.ceil(max(2 * math.sqrt(2 * self.k), 1.5 * (self.working_g or 0))))


def show_proof(instance: Instance, k: int | None, optimum: Optimum, g: float | None) -> ProofShow:
    """`g` defaults to √(2k)."""
    problem = reduce_instance(instance, k)
    stage = Stage.of(instance, new_nodes_in(problem.steps))
    steps = prove_theorem(problem, optimum.edge_numbers(problem.instance), g)
    if not steps:
        caption = "No pair needs connecting, so the optimum is empty and no star-tree is needed."
        frame = Frame("H", "Nothing to prove", caption, overview_picture(instance), name="nothing-to-prove")
        return ProofShow(build_deck(stage, [frame]), 0, 1.0, True, None)
    story = ProofStory(problem, steps)
    deck = build_deck(stage, _frames(story, optimum))
    return ProofShow(deck, story.start.k, story.start.g, bool(story.all(EasyCase)), _working_g(story.start))


def star_tree_exists(evidence: Evidence) -> Argument:
    """The proof for g = √(2k)."""
    problem = evidence.story.problem
    story = ProofStory(problem, prove_theorem(problem, evidence.optimum.edge_numbers(problem.instance)))
    easy = "one path of the best answer is cheap enough by itself, which is the proof's easy case"
    return Argument(_frames(story, evidence.optimum), easy if story.all(EasyCase) else "")


def _frames(story: ProofStory, optimum: Optimum) -> list[Frame]:
    frames = [_solution(story, optimum), _paths(story)]
    if story.all(EasyCase):
        return [*frames, _easy_case(story, optimum)]
    return [*frames, *grouping_frames(story), *hanging_frames(story), _conclusion(story, optimum)]


def _working_g(start: ProofPaths) -> float | None:
    """Rounded up, so that the number on screen works too."""
    if math.isinf(start.least_g):
        return None
    return float(Context(prec=3, rounding=ROUND_CEILING).plus(Decimal(f"{start.least_g:.12g}")))


def _path_table(story: ProofStory, current: int | None = None) -> Table:
    rows = [
        [pair_text(path.pair), story.originals.path_text(path.nodes), number(path.cost)] for path in story.start.paths
    ]
    return Table("The paths in H", ["Pair", "Path", "Cost"], rows, current)


def _solution(story: ProofStory, optimum: Optimum) -> Frame:
    start = story.start
    pairs = [path.pair for path in start.paths]
    notes = []
    if not optimum.proved:
        notes.append(
            f"H is not proved optimal: the optimum lies between {number(optimum.lower_bound)} and "
            f"{number(optimum.cost)}. The theorem holds for any H."
        )
    if not math.isclose(start.cost, start.input_cost):
        notes.append(f"The undirected edges cost {number(start.input_cost)}; c(H) counts each direction that is used.")
    return Frame(
        "H",
        "An optimal answer H" if optimum.proved else "The best answer found, H",
        f"H connects k = {count(start.k, 'pair')} for c(H) = {number(start.cost)}, which is "
        f"{number(start.cost / start.k)} a pair. The algorithm never sees H; the proof takes it apart to show that a "
        "star-tree of low density exists.",
        Picture([Layer("bought", arcs=start.arcs, label="H"), *ends(pairs)], wishes(pairs)),
        line="proof.given",
        statement="theorem-4-1",
        note=" ".join(notes),
        table=_path_table(story),
        name="h",
    )


def _paths(story: ProofStory) -> Frame:
    start = story.start
    bars = [Bar(pair_text(path.pair), path.cost, "green") for path in start.paths]
    rule = Rule(start.limit, "c(H)/g")
    limit, *costs = numbers_apart(start.limit, *(path.cost for path in start.paths))
    least = costs[min(range(start.k), key=lambda place: start.paths[place].cost)]
    easy = bool(story.all(EasyCase))
    outcome = "so there is nothing to take apart" if easy else "so every path is long and the theorem applies"
    summary = Frame(
        "H",
        "Is every path long?",
        f"With g = {number(start.g)}, a path is long if it costs at least {LIMIT} = {number(start.cost)} / "
        f"{number(start.g)} = {limit}. The cheapest costs {least}, {outcome}.",
        story.picture(Layer("path", arcs=story.arcs_of(path.nodes for path in start.paths), label="the pairs' paths")),
        line="proof.easy",
        statement="lemma-4-3",
        chart=bar_chart("Cost of each pair's path in H", bars, rule=rule),
        table=_path_table(story),
        name="is-every-path-long",
    )

    def one_path(place: int) -> Frame:
        path = start.paths[place]
        return replace(
            summary,
            title=f"The path of {pair_text(path.pair)}",
            caption=f"{story.originals.path_text(path.nodes)} costs {costs[place]}, against {LIMIT} = {limit}.",
            picture=story.picture(Layer("path", arcs=path_arcs(path.nodes)), paths=[place]),
            chart=bar_chart("Cost of each pair's path in H", bars, current=place, rule=rule),
            table=_path_table(story, place),
        )

    return folded(summary, one_path, start.k, "path")


def _easy_case(story: ProofStory, optimum: Optimum) -> Frame:
    start, easy = story.start, story.one(EasyCase)
    path, working_g = start.paths[easy.path], _working_g(start)
    if working_g is None:
        onward = "As this path is free, no g makes every path long."
    else:
        onward = f"The rest of the proof runs here for g ≥ {number(working_g)}."
    cost, limit = numbers_apart(easy.cost, easy.limit)
    against = f"below {LIMIT} = {limit}" if easy.reason == "short" else "and none can be lower"
    layers = (
        Layer("candidate", arcs=path_arcs(path.nodes), label="the star-tree"),
        Layer("junction", nodes=path.nodes[:1]),
    )
    return Frame(
        "Easy case",
        "The easy case: one cheap path is enough",
        f"The path of {pair_text(path.pair)} is a star-tree by itself, of density {cost}, {against}. " + onward,
        story.picture(
            *layers, paths=[easy.path], trees=[story.tree(path.nodes[0], path_arcs(path.nodes), [easy.path])]
        ),
        line="proof.easy",
        statement="lemma-4-3",
        note=_bound_note(start, optimum),
        chart=bar_chart(
            "This path's density, and the bounds on it",
            [Bar("the path", easy.cost, "orange"), Bar("c(H)/g", easy.limit), Bar("c(H)·(g/k + 2/g)", start.bound)],
            current=0,
        ),
        table=_path_table(story, easy.path),
        name="the-easy-case-one",
    )


def _conclusion(story: ProofStory, optimum: Optimum) -> Frame:
    start, end = story.start, story.one(Averaging)
    winner = end.star_trees[end.winner]
    chain = [
        ("best", "the best star-tree", end.density),
        ("average", "≤ the average", end.average),
        ("group's bound", maths(f"≤ c(H)/{end.size} + 2c(H)/g"), end.average_bound),
        ("theorem's", f"≤ {BOUND}", end.bound),
    ]
    bars = [Bar(tick, value, "grey" if place else "orange") for place, (tick, _, value) in enumerate(chain)]
    return Frame(
        "Average",
        "The theorem holds",
        f"The star-tree at {story.originals.name(winner.root)} has density {number(end.density)}, within the promised "
        f"{BOUND} = {number(start.cost)} · ({number(start.g)}/{start.k} + 2/{number(start.g)}) = {number(end.bound)}.",
        story.star_trees([winner.number], winner.paths),
        line="proof.average",
        statement="theorem-4-1",
        note=_bound_note(start, optimum),
        chart=bar_chart("The chain of bounds on the density", bars, current=0),
        table=Table("The chain of bounds", ["Density of", "Value"], [[text, number(v)] for _, text, v in chain]),
        name="the-theorem-holds",
    )


def _bound_note(start: ProofPaths, optimum: Optimum) -> str:
    optimal = optimum.name if math.isclose(start.cost, optimum.cost) else "c(H)"
    lemma = f"Lemma 4.3's {maths(f'{optimal}·√(8/k)')} = {number(start.cost * math.sqrt(8 / start.k))}"
    best_g = math.sqrt(2 * start.k)
    if math.isclose(start.g, best_g):
        return f"With {maths('g = √(2k)')}, the bound {BOUND} is {lemma}."
    return f"The bound is least at {maths('g = √(2k)')} = {number(best_g)}, where it is {lemma}."
