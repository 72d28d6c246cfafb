"""The junction tree's search, opened up, at the run's root or at another."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from dsf_core.solution import Solution
from dsf_core.sublinear.explore import junction_at
from dsf_core.sublinear.steps import JunctionLp, JunctionTree
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.model.frames import Frame, Layer, Picture, Table
from dsf_core.view.model.words import name, pair_text, pairs_text
from dsf_core.view.narrate import stories_at, tell
from dsf_core.view.narrate.junction_tree import roots_frame
from dsf_core.view.narrate.story import Story, density_text, wishes
from dsf_core.view.narrate.unfolding import halves_frame, has_work, stage_frames
from dsf_core.view.runs.what_if import lead_in, marked

OPENING, TRIVIAL = "junction-search", "junction-trivial"
ROUNDING = "junction-round"


def searches(solution: Solution) -> Iterator[list[Frame]]:
    """Each iteration's search, after a step that says what it is for. For a trivial search, that step is enough."""
    for story in stories_at(solution, JunctionTree):
        frames = _search(story)
        if story.last(JunctionTree).method == "lp":
            if has_work(story.last(JunctionLp)):
                frames = [_opening(story), *frames]
            else:
                frames = [_trivial(frames[-2], story), *(replace(frame, pace="never") for frame in frames)]
        yield [replace(frame, iteration=story.iteration) for frame in frames]


def junction_frames(solution: Solution, iteration: int, root: str | None = None) -> list[Frame]:
    """There are none if that iteration found no tree. A `root` is for an iteration that solved the junction LP."""
    story = next(islice(stories_at(solution, JunctionTree), iteration - 1, None), None) if iteration else None
    if story is None:
        return []
    if root is None or story.last(JunctionTree).method != "lp" or root == story.last(JunctionLp).root:
        return _search(story)
    actual = story.last(JunctionLp)
    note = f"The run itself takes {name(actual.root)}, where the LP's value is {number(actual.value)}."
    if not (steps := junction_at(story.problem, solution.options, story.bought, root)):
        picture = Picture([*story.backdrop(), Layer("junction", nodes=[root])], fade=False)
        caption = f"No open pair has a path through {name(root)}, so it cannot be a root."
        return marked(
            [Frame("", f"Root {name(root)}", caption, picture, "junction.match", name="root")], lead_in(story), note
        )
    return marked([*stage_frames(steps[0], story), _closing(steps[1], story)[0]], lead_in(story), note)


def _search(story: Story) -> list[Frame]:
    tree = story.last(JunctionTree)
    if tree.method != "lp":
        return tell([tree], story)
    solved = story.last(JunctionLp)
    match, unfold, shares, *rounding = stage_frames(solved, story)
    roots = replace(roots_frame(solved, story), phase="Root", line="junction.root", title="Choose the root")
    roots = replace(roots, kind=solved.kind)
    halves = [halves_frame(solved, story)] if has_work(solved) else []
    return [match, unfold, shares, roots, *rounding, *halves, *_closing(tree, story)]


def _opening(story: Story) -> Frame:
    root = story.last(JunctionLp).root
    return Frame(
        "Match",
        f"Iteration {story.iteration}: look for a junction tree",
        "A junction tree gathers sources into one root, and spreads from there to their targets, so pairs share the "
        f"way. Every node is tried as the root. The next steps follow the search at {name(root)}.",
        Picture([*story.backdrop(), Layer("junction", nodes=[root])], wishes(story.open_pairs), fade=False),
        story.line("junction"),
        "lemma-3-3",
        table=Table("Open pairs", ["Pair"], [[pair_text(pair)] for pair in story.open_pairs]),
        kind="junction_stage",
        name=OPENING,
        numbered=False,
    )


def _trivial(offer: Frame, story: Story) -> Frame:
    tree = story.last(JunctionTree)
    density = density_text(tree.cost, min(len(tree.connects), story.need))
    chosen = [entry.pair for entry in story.last(JunctionLp).y if entry.value > 0]
    others = [pair for pair in tree.connects if pair not in chosen]
    besides = f" It happens to connect {pairs_text(others, 2)} too." if others else ""
    return replace(
        offer,
        title=f"Iteration {story.iteration}: the search for a junction tree has little to do",
        caption=f"A junction tree leads pairs through one root. The search settles on {pairs_text(chosen)} alone, so "
        f"there is nothing to match: the offer is a way through {name(tree.root)}, at {density}.{besides}",
        name=TRIVIAL,
        numbered=False,
        pace="once" if story.iteration == 1 else "never",
    )


def _closing(tree: JunctionTree, story: Story) -> list[Frame]:
    (offer,) = tell([tree], story)
    offer = replace(offer, phase="Tree", line="junction.map", statement="lemma-3-3", pace="once")
    problem, served = story.problem, len(tree.connects)
    cost, single = numbers_apart(tree.cost, min(problem.distance(problem.pair_index[p]) for p in story.open_pairs))
    example = f"Here it ends with {count(served, 'pair')}, but on another graph that may be far more than k."
    if cost != single and served > 1:
        example = f"Here its rounded tree connects {served} pairs for {cost}; "
        example += f"if any one would do, a path of {single} is enough."
    rows = [
        ["Junction LP", "the same y flows in and out", "whatever the LP likes"],
        ["Gadget", "t′ lies behind its own t", "k′, as asked"],
    ]
    no_k = replace(
        offer,
        name="no-k",
        pace="never",  # It looks ahead to the gadget.
        phase="And k?",
        title="Why this LP cannot honour k, and the gadget can",
        caption="Suppose that any k of the pairs will do. Shares fix proportions, not a number, so the LP takes "
        f"as many pairs as make each cheapest. {example}",
        line="",
        statement="no-k",
        note="The star-tree algorithm's gadget needs no LP, and its tree is told how many pairs to reach.",
        table=Table("Two ways to match pairs", ["Method", "Matched because", "Pairs connected"], rows),
    )
    return [offer, no_k]
