"""The scan over all roots at levels 1 and 2, which skips every root and hub that provably cannot win."""

import bisect
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.star_tree.metric import Checkpoint, Indexes, Metric
from dsf_core.star_tree.recursive_greedy import least_dense_count
from dsf_core.star_tree.screen import Screen
from dsf_core.tolerances import SLACK

# A root is examined up to this multiple of the density to beat, so that its bound lasts for some iterations.
_LOOK_AHEAD = 1.25
_CLEAR_OF_TIES = SLACK**4
_BATCH_CELLS = 100_000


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
        self._open: Indexes = np.arange(0)
        self._need = 0
        self._path_cost = np.full(metric.n, np.inf)

    @cached_property
    def _screen(self) -> Screen:
        return Screen(self._metric)

    def focus(self, open_pairs: Sequence[int], need: int) -> None:
        """Set the pairs that the next scan is about, and find each root's cheapest path s → root → t."""
        now_open = set(open_pairs)
        before = set(self._open.tolist())
        self._open = np.array(sorted(now_open), dtype=np.intp)
        stale = np.arange(self._metric.n)
        if need > self._need or not now_open <= before:
            self._floor[:] = 0
        else:
            closed = self._cheapest_paths(stale, np.array(sorted(before - now_open), dtype=np.intp))
            stale = stale[(closed <= self._path_cost) & (closed < np.inf)]
        self._path_cost[stale] = self._cheapest_paths(stale, self._open)
        self._need = need

    def usable_roots(self) -> Indexes:
        return np.flatnonzero(self._path_cost < np.inf)

    def scan(self, level: int, keep: int, checkpoint: Checkpoint) -> list[Score]:
        """The best `keep` roots and their ties, least dense first."""
        roots = self.usable_roots()
        leaders = Leaders(keep, np.sort(self._path_cost[roots])[:keep].tolist())
        if level == 1 or self._need == 1:
            for root in roots[self._path_cost[roots] <= leaders.to_beat * SLACK].tolist():
                checkpoint()
                leaders.add(self._score(root, np.array([root]), np.zeros(1), self._open))
            return leaders.scores()
        roots = roots[self._floor[roots] <= leaders.to_beat * SLACK]
        roots = roots[np.lexsort((self._path_cost[roots], self._floor[roots]))]
        while len(roots := roots[self._floor[roots] <= leaders.to_beat * SLACK]):
            checkpoint()
            roots = roots[self._examine(roots[: 1 + _BATCH_CELLS // len(self._open)], leaders, checkpoint) :]
        return leaders.scores()

    def _examine(self, roots: Indexes, leaders: Leaders, checkpoint: Checkpoint) -> int:
        """Bound the first few roots together, score those that may still lead, and return how many were dealt with."""
        limits = np.minimum(leaders.to_beat * _LOOK_AHEAD, self._path_cost[roots]) * _CLEAR_OF_TIES
        floors = self._screen.floors(roots, limits, self._open)
        roots = roots[: len(floors)]
        self._floor[roots] = np.maximum(self._floor[roots], np.minimum(floors, self._path_cost[roots]))
        for place in np.argsort(self._floor[roots], kind="stable"):
            root = int(roots[place])
            if self._floor[root] > leaders.to_beat * SLACK:
                continue
            path_cost = float(self._path_cost[root])
            if floors[place] > path_cost * SLACK:
                leaders.add(Score(path_cost, 1, root))
                continue
            checkpoint()
            limit = min(leaders.to_beat * _LOOK_AHEAD, path_cost) * _CLEAR_OF_TIES
            score = self._level_two(root, limit)
            self._floor[root] = min(limit, score.density)
            leaders.add(score)
            if floors[place] == 0 and self._floor[root] > leaders.to_beat * SLACK:
                self._share_floor(root, self._floor[root] - leaders.to_beat)
        return len(roots)

    def _share_floor(self, root: int, margin: float) -> None:
        """Bound the roots nearby: a tree of j ≥ 2 pairs moves here for dist(near, root) + dist(root, near)/j a pair."""
        metric = self._metric
        inwards = metric.problem.graph.distances_to([root], margin)[0, : metric.n]
        moved = self._floor[root] / SLACK - inwards - metric.row(root, 2 * margin) / 2
        np.maximum(self._floor, np.minimum(moved, self._path_cost), out=self._floor)

    def _level_two(self, root: int, limit: float) -> Score:
        """The root's score, exact if its density is at most `limit`."""
        metric = self._metric
        pairs = self._open[metric.from_source[root, self._open] <= limit]
        if not len(pairs):
            return Score(np.inf, 0, root)
        left = limit - metric.from_source[root, pairs]
        spare = np.maximum(left[:, None] - metric.to_target.T[pairs], 0).sum(axis=0)
        distance = metric.row(root, float(spare.max()))
        hubs = np.flatnonzero(distance <= spare)
        return self._score(root, hubs, distance[hubs], pairs)

    def _score(self, root: int, hubs: Indexes, to_hubs: Floats, pairs: Indexes) -> Score:
        to_terminals = self._metric.to_target[hubs[:, None], pairs] + self._metric.from_source[root, pairs]
        sums = np.sort(to_terminals, axis=1)[:, : self._need].cumsum(axis=1)
        costs = (to_hubs[:, None] + sums).min(axis=0)
        size = least_dense_count(costs)
        return Score(float(costs[size - 1]) / size, size, root)

    def _cheapest_paths(self, roots: Indexes, pairs: Indexes) -> Floats:
        costs = np.full(len(roots), np.inf)
        size = 1 + _BATCH_CELLS // (1 + len(pairs))
        for start in range(0, len(roots), size):
            cells = roots[start : start + size, None], pairs
            through = self._metric.from_source[cells] + self._metric.to_target[cells]
            costs[start : start + size] = through.min(axis=1, initial=np.inf)
        return costs
