"""The scan over all roots at levels 1 and 2, which skips every root and hub that provably cannot win."""

import bisect
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.star_tree.metric import Checkpoint, Indexes, Metric
from dsf_core.star_tree.recursive_greedy import SLACK, least_dense_count

# A root is examined up to this multiple of the density to beat, so that its bound lasts for some iterations.
_LOOK_AHEAD = 1.25


class Score(NamedTuple):
    """A root's least priced density, and the number of pairs in that tree."""

    density: float
    size: int
    root: int


class Leaders:
    """The `keep` least dense roots so far, and whatever ties with the last of them."""

    def __init__(self, keep: int, upper_bounds: Iterable[float]) -> None:
        """`upper_bounds` are finite densities that distinct roots are known to reach."""
        self._keep = keep
        self._known = max(sorted(upper_bounds)[:keep])
        self._scores: list[Score] = []

    @property
    def to_beat(self) -> float:
        full = len(self._scores) >= self._keep
        return min(self._known, self._scores[self._keep - 1].density) if full else self._known

    def add(self, score: Score) -> None:
        if score.density <= self.to_beat * SLACK:
            bisect.insort(self._scores, score)

    def scores(self) -> list[Score]:
        return [score for score in self._scores if score.density <= self.to_beat * SLACK]


class RootScanner:
    """Keeps a lower bound on each root's density. It stays valid, as densities only rise when pairs leave."""

    def __init__(self, metric: Metric) -> None:
        self._metric = metric
        self._floor = np.zeros(metric.n)
        self._open = np.ones(len(metric.problem.pairs), dtype=bool)
        self._need = len(self._open)
        self._through = metric.from_source + metric.to_target
        self.path_cost: Floats = self._through.min(axis=1)

    def focus(self, open_pairs: Indexes, need: int) -> None:
        """Set the pairs that the next scan is about. `path_cost` becomes each root's cheapest s → root → t."""
        now_open = np.zeros_like(self._open)
        now_open[open_pairs] = True
        if need > self._need or (now_open & ~self._open).any():
            self._floor[:] = 0
            stale = np.arange(self._metric.n)
        else:
            closed = self._through[:, self._open & ~now_open].min(axis=1, initial=np.inf)
            stale = np.flatnonzero((closed <= self.path_cost) & (closed < np.inf))
        self.path_cost[stale] = self._through[np.ix_(stale, open_pairs)].min(axis=1, initial=np.inf)
        self._open, self._need = now_open, need

    def usable_roots(self) -> Indexes:
        return np.flatnonzero(self.path_cost < np.inf)

    def scan(self, level: int, keep: int, checkpoint: Checkpoint) -> list[Score]:
        """The best `keep` roots and their ties, least dense first."""
        roots = self.usable_roots()
        leaders = Leaders(keep, np.sort(self.path_cost[roots])[:keep].tolist())
        paths_only = level == 1 or self._need == 1
        floor = self.path_cost if paths_only else self._floor
        roots = roots[floor[roots] <= leaders.to_beat * SLACK]
        for root in roots[np.lexsort((self.path_cost[roots], floor[roots]))].tolist():
            if floor[root] > leaders.to_beat * SLACK:
                break
            checkpoint()
            if paths_only:
                leaders.add(self._score(root, np.zeros(1), self._through[root, self._open][None]))
                continue
            limit = min(leaders.to_beat * _LOOK_AHEAD, self.path_cost[root]) * SLACK * SLACK
            score = self._level_two(root, limit)
            floor[root] = min(limit, score.density) if score else limit
            if score:
                leaders.add(score)
        return leaders.scores()

    def _level_two(self, root: int, limit: float) -> Score | None:
        """The root's score, exact if its density is at most `limit`."""
        metric = self._metric
        pairs = np.flatnonzero(self._open & (metric.from_source[root] <= limit))
        if not len(pairs):
            return None
        gadget_costs = metric.from_source[root, pairs]
        spare = np.maximum((limit - gadget_costs) - metric.to_target[:, pairs], 0).sum(axis=1)
        distance = metric.row(root, float(spare.max()))
        hubs = np.flatnonzero(distance <= spare)
        return self._score(root, distance[hubs], metric.to_target[np.ix_(hubs, pairs)] + gadget_costs)

    def _score(self, root: int, to_hub: Floats, to_terminal: Floats) -> Score:
        sums = np.sort(to_terminal, axis=1)[:, : self._need].cumsum(axis=1)
        costs = (to_hub[:, None] + sums).min(axis=0)
        size = least_dense_count(costs)
        return Score(float(costs[size - 1]) / size, size, root)
