"""Solutions of LP1 to work with. They are made up, in round numbers, where the solver's own would need a calculator."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dsf_core.instance import Demand
from dsf_core.sublinear.steps import ArcValue, Lp, PairValue, PathFlow
from dsf_core.text import number
from dsf_core.view.model.frames import Table
from dsf_core.view.model.words import pair_text
from dsf_core.view.narrate.story import Story

_MOST_PATHS = 40


def paths_of(story: Story, pair: Demand) -> list[PathFlow]:
    """Its simple paths, cheapest first and as yet without flow; of very many, only some."""
    source, target = story.reduced_ends(pair)
    edges = story.solution.instance.edges

    def onward(path: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
        if path[-1] == target:
            yield path
        for tail, head, _ in edges:
            if tail == path[-1] and head not in path and story.distance(head, target) < np.inf:
                yield from onward((*path, head))

    found = (path for path, _ in zip(onward((source,)), range(_MOST_PATHS), strict=False))
    priced = (PathFlow(pair, path, sum(map(story.cost_of, pairwise(path))), 0.0) for path in found)
    return sorted(priced, key=lambda one: (one.length, one.path))


def solution_with(flows: Sequence[PathFlow], story: Story) -> Lp:
    """The one with these flows, and the least x that they allow."""
    pairs = story.open_pairs
    y = tuple(PairValue(pair, round(math.fsum(one.flow for one in flows if one.pair == pair), 9)) for pair in pairs)
    lp = Lp(True, len(pairs) / 2, None, tuple(one.pair for one in y if one.value), (), y, tuple(flows))
    each = [lp.flow_of(pair) for pair in pairs]
    needed = {edge[:2]: max(one.get(edge[:2], 0.0) for one in each) for edge in story.solution.instance.edges}
    x = tuple(ArcValue(arc, round(value, 9)) for arc, value in needed.items() if value)
    return replace(lp, x=x, value=math.fsum(one.value * story.cost_of(one.arc) for one in x))


def flow_table(lp: Lp, story: Story) -> Table:
    def whole(path: PathFlow) -> str:
        return " → ".join(map(story.originals.name, path.path))

    rows = [[pair_text(path.pair), whole(path), number(path.flow)] for path in lp.flows]
    return Table("The flows", ["Pair", "Path", "Flow"], rows)
