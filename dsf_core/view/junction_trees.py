"""The page Junction trees: one iteration's search, opened up, at the run's root or at another."""

from dataclasses import replace

from dsf_core.run import Progress
from dsf_core.solution import Solution
from dsf_core.sublinear.explore import junction_at
from dsf_core.sublinear.steps import JunctionLp, JunctionTree
from dsf_core.text import number, numbers_apart
from dsf_core.view.frames import Frame, Layer, Picture, Table
from dsf_core.view.narrate import tell
from dsf_core.view.narrate.junction_tree import roots_frame
from dsf_core.view.narrate.story import Story
from dsf_core.view.narrate.unfolding import stage_frames
from dsf_core.view.what_if import marked, story_before_purchase
from dsf_core.view.words import name


def junction_frames(
    solution: Solution, iteration: int, root: str | None = None, progress: Progress | None = None
) -> list[Frame]:
    """There are none if that iteration found no tree. A `root` is for an iteration that solved the junction LP."""
    story = story_before_purchase(solution, iteration)
    if story.iteration != iteration or len([s for s in solution.steps if isinstance(s, JunctionTree)]) < iteration:
        return []
    tree = story.last(JunctionTree)
    if tree.method != "lp":
        return tell([tree], story)
    actual = story.last(JunctionLp)
    if root is None or root == actual.root:
        match, unfold, shares, *rounding = stage_frames(actual, story)
        roots = replace(roots_frame(actual, story), phase="Root", line="junction.root", title="Choose the root")
        return [match, unfold, shares, roots, *rounding, *_closing(tree, story)]
    note = f"The run itself takes {name(actual.root)}, where the LP's value is {number(actual.value)}."
    if not (steps := junction_at(story.problem, solution.options, story.bought, root)):
        picture = Picture([*story.backdrop(), Layer("junction", nodes=[root])], fade=False)
        caption = f"No open pair has a path through {name(root)}, so it cannot be a root."
        return marked([Frame("", f"Root {name(root)}", caption, picture, "junction.match")], "What if?", note)
    return marked([*stage_frames(steps[0], story), _closing(steps[1], story)[0]], "What if?", note)


def _closing(tree: JunctionTree, story: Story) -> list[Frame]:
    (offer,) = tell([tree], story)
    offer = replace(offer, phase="Tree", line="junction.map", statement="lemma-3-3")
    problem, served = story.problem, len(tree.connects)
    cost, single = numbers_apart(tree.cost, min(problem.distance(problem.pair_index[p]) for p in story.open_pairs))
    example = f"Here that is {served}, but on another graph it may be far more than k."
    if cost != single and served > 1:
        example = f"Here it buys {served} pairs for {cost}; if any one would do, a path of {single} is enough."
    rows = [
        ["Junction LP", "the same y flows in and out", "whatever the LP likes"],
        ["Gadget", "t′ lies behind its own t", "k′, as asked"],
    ]
    no_k = replace(
        offer,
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
