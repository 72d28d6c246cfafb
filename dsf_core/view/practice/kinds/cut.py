"""The exercise on Lemma 3.6: grow a set cut by cut, and then complete the lines of the proof."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.guarantees.cuts import Cut, growing_cuts
from dsf_core.instance import NodePair
from dsf_core.sublinear.steps import Classify, Lp, Parameters
from dsf_core.text import count, number
from dsf_core.view.model.frames import Frame, HintedQuestion, Layer, Option, Picture, Table, mistake
from dsf_core.view.model.words import name, pair_text
from dsf_core.view.narrate.made_up_flows import flow_table, paths_of, solution_with
from dsf_core.view.narrate.questions.picking import edge_options
from dsf_core.view.narrate.story import Story, elements_layer, ends
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Exercise, Kind, UnsuitableError, move, require_no_copies, task
from dsf_core.view.practice.ways import judged

_TRIES, _MOST_PATHS, _MOST_CUTS = 8, 3, 5
# To vary the size of U, so much may be added to ℓ, and its commonest sizes are turned down this often.
_SLACK, _TURNED_DOWN = 9, {5: 0.5, 6: 0.65}


def _set_on(story: Story, dice: Dice) -> Exercise:
    require_no_copies(story)
    lp, cuts = _branching_flow(story, dice)
    pair, ell = lp.flows[0].pair, max(path.length for path in lp.flows)
    ell += dice.between(0, _SLACK) if dice.is_revised else 0
    size = next(step.size for step in judged(story, 1, ell) if step.pair == pair)
    step = next(step for step in judged(story, size + 1, ell) if step.pair == pair)
    x, table = {one.arc: one.value for one in lp.x}, flow_table(lp, story)
    written = {arc: number(value) for arc, value in x.items()}
    flow = Layer("lp", values=x, texts={arc: f"x = {text}" for arc, text in written.items()}, label="carries flow")
    source, target = story.reduced_ends(pair)
    needs_others = round(math.fsum(y.value for y in lp.y), 9) < lp.need
    sends = "LP1 has other pairs too, and that this one sends" if needs_others else "in LP1 it sends"
    statement = (
        f"{pair_text(pair)} is bad for α = {size + 1} and ℓ = {number(ell)}. Suppose that {sends} the flows listed. "
        f"Grow a set from {name(source)}: find the edges with flow that leave it, and add the far end of the one with "
        f"the most x. Stop at {name(target)}."
    )
    marks = [flow, *ends([pair])]
    growing = [one for place in range(len(cuts)) for one in _growing(cuts[: place + 1], x, marks, story, table)]
    return Exercise(
        story.solution.instance,
        task("The growing cut", statement, Picture(marks), table),
        [*growing, *_proof(step, [flow, _widest(cuts, x), *ends([pair])], story, table, dice)],
        {"alpha": size + 1, "ell": ell, "pair": pair, "flows": [{"path": p.path, "flow": p.flow} for p in lp.flows]},
        {"cuts": [[*cut.flows] for cut in cuts], "widest": [cut.widest for cut in cuts], "most_edges": size**2 // 4},
        x=written,
        has_ties=any([x[arc] for arc in cut.flows].count(x[cut.widest]) > 1 for cut in cuts),
        is_plain=dice.is_revised and (needs_others or dice.share() < _TURNED_DOWN.get(size, 0)),
    )


def _branching_flow(story: Story, dice: Dice) -> tuple[Lp, list[Cut]]:
    """One pair's flow in twentieths, over a few of its paths."""
    paths = {pair: found for pair in story.open_pairs if (found := paths_of(story, pair))[1:]}
    for _ in range(_TRIES if paths else 0):
        pair = dice.pick(paths)
        shares = dice.shuffled(range(2, 8))
        chosen = zip(dice.shuffled(paths[pair])[:_MOST_PATHS], shares, strict=False)
        lp = solution_with([replace(path, flow=share / 20) for path, share in chosen], story)
        cuts = growing_cuts(lp, pair)
        if sum(len(cut.flows) > 1 for cut in cuts) > 1 and len(cuts) <= _MOST_CUTS:
            return lp, cuts
    raise UnsuitableError("no pair's paths part for long enough to give two cuts of several edges")


def _widest(cuts: Sequence[Cut], x: dict[NodePair, float]) -> Layer:
    texts = {cut.widest: f"x = {number(x[cut.widest])}" for cut in cuts}
    return Layer("candidate", texts=texts, label="the widest edge of a cut")


def _growing(
    cuts: Sequence[Cut], x: dict[NodePair, float], marks: list[Layer], story: Story, table: Table
) -> Iterator[Frame]:
    """The moves for the last of `cuts`."""
    cut, text, lead = cuts[-1], story.originals.path_text, f"Cut {len(cuts)}"
    inside = [Layer("side", nodes=cut.reached, label="in the set"), *marks]

    def why(edge: NodePair) -> str:
        tail, head = edge
        if edge not in x:
            return "It carries no flow."
        if tail not in cut.reached:
            return f"It starts at {name(tail)}, which is not in the set."
        return (
            f"It ends at {name(head)}, which is {'in the set already' if head in cut.reached else 'outside the set'}."
        )

    leaving = Layer("path", texts={arc: f"x = {number(x[arc])}" for arc in cut.flows}, label="in the cut")
    question = HintedQuestion(
        "set",
        f"{lead}: which edges with flow leave the set?",
        Picture(inside, fade=False),
        f"{', '.join(map(text, cut.flows))}.",
        edge_options(story, cut.flows, why),
        hint="Such an edge starts at any node in the set, not only the newest, and ends outside it.",
        picks=replace(leaving, texts={}),
    )
    reasoning = "Every path with flow starts inside the set and ends outside, so it uses an edge of the cut."
    title = f"{lead} has {count(len(cut.flows), 'edge')}"
    yield move("Cuts", question, title, reasoning, Picture([*inside, leaving]), table)

    question = HintedQuestion(
        "one",
        f"{lead}: along which edge does the set grow?",
        Picture([*inside, leaving], fade=False),
        f"{text(cut.widest)}, with x = {number(x[cut.widest])}.",
        [Option(text(arc), x[arc] == x[cut.widest], f"Its x is {number(x[arc])}.", arc=arc) for arc in cut.flows],
        hint="If any edge of the cut survives rounding, the one with the most x does.",
    )
    grown = [Layer("side", nodes=[*cut.reached, cut.widest[1]], label="in the set"), *marks]
    kept = _widest(cuts, x)
    reasoning = "No edge of the cut has more x, so this one survives rounding if any does."
    if len(cut.flows) > 1:
        yield move(
            "Cuts", question, f"The set grows to {name(cut.widest[1])}", reasoning, Picture([*grown, kept]), table
        )


def _proof(step: Classify, marks: list[Layer], story: Story, table: Table, dice: Dice) -> Iterator[Frame]:
    picture, size = Picture(marks, fade=False), step.size
    with_u = Picture([elements_layer("member", step.members), *marks], fade=False)

    def line(prompt: str, right: str, why: str, hint: str, *wrong: tuple[str, str], shown: Picture = picture) -> Frame:
        options = dice.shuffled([Option(right, True), *(Option(text, False, worked) for text, worked in wrong)])
        question = HintedQuestion("one", prompt, shown, f"{right}.", options, hint=hint)
        return move("Proof", question, right, why, shown, table)

    yield line(
        "Now the proof, for any bad pair with y ≥ β. What do the x on the edges of one cut add up to?",
        "At least β",
        "All of the pair's flow crosses the cut, and on each edge x is at least that edge's flow.",
        "How much of the pair's flow must cross the cut?",
        ("Exactly 1", "The pair may send less than a whole unit."),
        ("At most β", "The pair sends at least β, and all of it must get out of the set."),
    )
    yield line(
        "Why does each edge with flow have both its ends in U?",
        "It lies on a path of cost at most ℓ",
        "LP1 uses only short paths. A node on one is within ℓ of both ends, which is what U asks.",
        "Which paths may LP1 use?",
        ("Its x is at least the threshold", "An edge may carry flow and still be dropped."),
        ("The pair is bad", "That makes U small, but does not say what is in it."),
        shown=with_u,
    )
    most, alpha = size**2 // 4, number(story.last(Parameters).alpha)
    question = HintedQuestion(
        "number",
        f"Here U has {count(size, 'node')}. If any graph on that many is split in two, at most how many edges lead "
        "from the one side to the other?",
        with_u,
        f"{size // 2} × {size - size // 2} = {most}.",
        [mistake(size * (size - 1), "That counts edges within a side, and back, too.")],
        most,
        hint="Each such edge joins a node of the one side to a node of the other. Which split allows the most?",
    )
    reasoning = (
        f"The product of the sides' sizes is largest for an even split. As |U| < α = {alpha}, it is under $α²/4$."
    )
    yield move("Proof", question, f"A cut has at most {count(most, 'edge')} with flow", reasoning, with_u, table)
    yield line(
        "A cut has fewer than $α²/4$ edges with flow. Which x is its widest edge sure to reach, however large α is?",
        "$4β/α²$",
        "Fewer than $α²/4$ edges share at least β, so one has more than β divided by $α²/4$. That is the threshold.",
        "Divide what the cut carries by the most edges that it can have.",
        ("$β/α$", "That holds for cuts of at most α edges, but a large α allows far more."),
        ("β", "That is so only if one edge carries it all."),
    )
    yield line(
        "Round at that threshold. What has been proved, on any graph, for a bad pair with y ≥ β?",
        "The kept edges connect the pair",
        "Until the set holds the target, a kept edge leads out of it. So the source reaches the target by kept edges.",
        "Can the set ever get stuck before it holds the target?",
        ("Every edge with flow is kept", "That happens here, but the proof promises only one edge of each cut."),
        ("The kept edges cost no more than LP1", "An edge may be paid up to $α²/(4β)$ times what LP1 paid for it."),
    )


_REMINDER = (
    "Thick edges carry flow, and here an edge's x is the flow through it. A cut of one edge is followed at once. U "
    "holds the nodes within ℓ of the source and of the target, and a pair is bad if |U| < α. A pair's y is its whole "
    "flow, and β is 1/4."
)
KIND = Kind("cut", "Cuts", _set_on, pairs=1, effort=range(14, 18), reminder=_REMINDER, place=5)
