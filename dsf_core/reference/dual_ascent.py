"""Dual ascent, after Wong (1984), for any pairs and any k.

Every path of a pair crosses every cut between its ends. So a pair may charge an amount to all the items of
a cut, as long as no item is charged more than it costs. An answer then costs at least the charges of the
pairs that it connects, plus what is left of its items' costs.
"""

import heapq
import math
import random
from dataclasses import dataclass, field

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.reference.network import Network
from dsf_core.run import Run

_MOST_WORK = 20_000_000
_WORK_BETWEEN_REPORTS = 200_000

Link = tuple[int, int]
"""An arc as seen from one end: the node at its other end, and its item."""


@dataclass(frozen=True)
class Ascent:
    """An answer costs at least `bound` plus the `reduced` costs of its arcs."""

    network: Network
    bound: float
    reduced: Floats
    work: int


@dataclass
class _Moat:
    """The nodes that fully charged items join to one end of a pair, and the cut around them."""

    pair: int
    start: int
    goal: int
    links: list[list[Link]]
    inside: set[int] = field(default_factory=set)
    cut: list[Link] = field(default_factory=list)

    def grow(self, left: list[float], stops: set[int]) -> bool:
        """Take in what fully charged items reach. False if that is the goal, or one of `stops`."""
        inside, links = self.inside, self.links
        if inside:
            seen = self.cut
        else:
            inside.add(self.start)
            seen = links[self.start].copy()
        for node, item in seen:
            if left[item] <= 0 and node not in inside:
                if node == self.goal or node in stops:
                    return False
                inside.add(node)
                seen.extend(links[node])
        self.cut = [link for link in seen if link[0] not in inside]
        return True


def dual_ascent(network: Network, run: Run, rng: random.Random | None = None, cap: float = math.inf) -> Ascent:
    """Charge small cuts first, as they use up the least. `rng` varies the order. It may stop at any point.

    Only the `need` least charges count, so without a `cap` on a pair's charge, pairs that may be left out
    rise together.
    """
    item_costs = np.zeros(len(network.items))
    item_costs[network.items] = network.costs
    left: list[float] = item_costs.tolist()
    moats = _moats(network)
    weights = [rng.uniform(1, 1.5) if rng else 1.0 for _ in moats]
    charged = [0.0] * len(network.pairs)
    # With one root, a target that another open target reaches is connected once that one is.
    stops = {moat.start for moat in moats} if network.rooted and network.needs_all else set()
    queue = [(0.0, place) for place in range(len(moats))]
    rise_together = not network.needs_all and cap == math.inf
    work = reported = 0
    while queue and work < _MOST_WORK:
        if work > reported + _WORK_BETWEEN_REPORTS:
            reported = work
            run.progress(1 - len(queue) / len(moats), "Raising the lower bound")
            if run.out_of_time:
                break
        place = heapq.heappop(queue)[1]
        moat = moats[place]
        size = len(moat.inside)
        is_open = moat.grow(left, stops)
        work += 10 + len(moat.cut) + 5 * (len(moat.inside) - size)
        if not is_open or charged[moat.pair] >= cap:
            moat.inside, moat.cut = set(), []
            stops.discard(moat.start)
            continue
        if not moat.cut:
            charged[moat.pair] = math.inf
            continue
        rank = weights[place] * (charged[moat.pair] if rise_together else len(moat.cut))
        if not queue or rank <= queue[0][0]:
            amount = min(cap - charged[moat.pair], *[left[item] for _, item in moat.cut])
            for _, item in moat.cut:
                left[item] -= amount
            charged[moat.pair] += amount
        heapq.heappush(queue, (rank, place))
    bound = math.fsum(sorted(charged)[: network.need])
    return Ascent(network, bound, np.array(left)[network.items], work + len(left))


def _moats(network: Network) -> list[_Moat]:
    entering: list[list[Link]] = [[] for _ in range(network.n)]
    leaving: list[list[Link]] = [[] for _ in range(network.n)]
    for tail, head, item in zip(network.tails.tolist(), network.heads.tolist(), network.items.tolist(), strict=True):
        entering[head].append((tail, item))
        leaving[tail].append((head, item))
    moats = [_Moat(pair, target, source, entering) for pair, (source, target) in enumerate(network.pairs)]
    if not network.rooted:
        moats += [_Moat(pair, source, target, leaving) for pair, (source, target) in enumerate(network.pairs)]
    return moats
