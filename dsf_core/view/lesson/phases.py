"""The chapters that follow the algorithms: a few frames of a real run, each with a word of introduction."""

from dataclasses import replace

from dsf_core.sublinear.steps import Classify
from dsf_core.view.frames import Frame
from dsf_core.view.walkthrough import Walkthrough
from dsf_core.view.words import authored


def _opening(frame: Frame, title: str, caption: str, line: str, statement: str) -> Frame:
    words = authored(caption)
    return replace(frame, title=title, caption=words, line=line, statement=statement, note="", question=None)


def star_trees(walk: Walkthrough) -> list[Frame]:
    opening = _opening(
        walk.frames[0],
        "The first algorithm: star-trees",
        "Look only at purchases of one shape, the star-tree: sources each go straight to one root, and a tree leads "
        "on to their targets. Shortest paths count as single metric edges.",
        "star-tree.metric",
        "star-tree",
    )
    return [opening, *walk.select("root_scan", "gadget", "dst", "star_tree", "buy", iteration=1)]


def good_and_bad_pairs(walk: Walkthrough) -> list[Frame]:
    opening = _opening(
        walk.frames[0],
        "The second algorithm: sort the pairs",
        "With very many pairs, even $√k$ is too much to lose. The sublinear algorithm treats a pair with many cheap "
        "routes differently from one with few.",
        "sublinear.input",
        "theorem-1-1",
    )
    *pairs, summary = walk.select("classify")
    verdicts = [step.good for step in walk.steps(Classify)]
    return [opening, *walk.select("parameters"), pairs[verdicts.index(True)], pairs[verdicts.index(False)], summary]


def junction_set(walk: Walkthrough) -> list[Frame]:
    opening = _opening(
        walk.select("classify")[-1],
        "Good pairs are hard to miss",
        "A good pair's U is large, so even a small random sample will touch it. On this graph we use the edge "
        "variant, where U and the sample hold edges, not nodes.",
        "sublinear.draw",
        "junction-set-edges",
    )
    return [opening, *walk.select("junction_set", "legs", iteration=0)]


def lp_and_rounding(walk: Walkthrough) -> list[Frame]:
    opening = _opening(
        walk.select("iteration", iteration=1)[0],
        "Bad pairs suit a linear program",
        "An LP may buy fractions of edges, and fractions spread thinly are useless. But a bad pair has few cheap "
        "routes to spread over, so its fractions stay large enough to round up.",
        "sublinear.lp",
        "lp1",
    )
    (solved,) = walk.select("lp", iteration=1)
    split_flow = max(solved.inside, key=lambda frame: len(frame.table.rows) if frame.table else 0)
    return [opening, solved, split_flow, *walk.select("round", iteration=1)]


def junction_trees(walk: Walkthrough) -> list[Frame]:
    opening = _opening(
        walk.select("iteration", iteration=1)[0],
        "What if the paths are long?",
        "LP1 sees only short paths. But many long paths inside one cheap answer must overlap, and where they meet "
        "there is a junction tree of low density. So each iteration tries both.",
        "sublinear.junction",
        "junction-tree",
    )
    first = walk.select("junction_tree", "choose", iteration=1)
    return [opening, *first, *walk.select("lp", "junction_tree", "answer", iteration=2)]
