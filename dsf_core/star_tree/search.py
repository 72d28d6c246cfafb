"""Corollary 4.2: a junction star-tree of low density, from a k′-DST for every root and every k′."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dsf_core.digraph import at_most
from dsf_core.instance import demand_ends
from dsf_core.problem import GENERATED, Problem
from dsf_core.run import OutOfTimeError, Run
from dsf_core.star_tree.gadget import GadgetGraph
from dsf_core.star_tree.metric import Checkpoint, Metric
from dsf_core.star_tree.recursive_greedy import SLACK, RecursiveGreedy, Tree
from dsf_core.star_tree.scan import Leaders, RootScanner, Score
from dsf_core.star_tree.workload import check_workload
from dsf_core.text import count

_SECONDS_BETWEEN_REPORTS = 0.2


@dataclass(frozen=True)
class FoundTree:
    """A k′-DST on a root's gadget graph, read as a junction star-tree. `density` is the priced density."""

    solver: RecursiveGreedy
    tree: Tree

    @property
    def root(self) -> int:
        return self.solver.gadget.root

    @property
    def density(self) -> float:
        return self.tree.density

    @cached_property
    def pairs(self) -> tuple[int, ...]:
        return tuple(sorted(int(self.solver.gadget.pairs[terminal]) for _, terminal in self.tree.leaves))

    @cached_property
    def star(self) -> list[tuple[int, int]]:
        """The metric edges source → root, each once."""
        sources = (self.solver.gadget.metric.problem.pairs[pair].source for pair in self.pairs)
        return [(source, self.root) for source in dict.fromkeys(sources) if source != self.root]

    @cached_property
    def branching(self) -> list[tuple[int, int]]:
        """The metric edges from the root to the targets, each once."""
        gadget = self.solver.gadget
        hubs, pairs = gadget.hubs, gadget.metric.problem.pairs
        edges = [(int(hubs[tail]), int(hubs[head])) for tail, head in self.tree.links]
        edges += [(int(hubs[hub]), pairs[gadget.pairs[terminal]].target) for hub, terminal in self.tree.leaves]
        return [(tail, head) for tail, head in dict.fromkeys(edges) if tail != head]

    @cached_property
    def in_arcs(self) -> tuple[int, ...]:
        return self._expand(self.star)

    @cached_property
    def out_arcs(self) -> tuple[int, ...]:
        return self._expand(self.branching)

    def among(self, solver: RecursiveGreedy) -> "FoundTree":
        """The same tree for another `solver` at this root, which has these terminals and perhaps more."""
        place = np.searchsorted(solver.gadget.pairs, self.solver.gadget.pairs).tolist()

        def renumbered(tree: Tree) -> Tree:
            parts = tuple(part._replace(below=renumbered(part.below)) for part in tree.parts)
            return tree._replace(leaves=tuple((hub, place[terminal]) for hub, terminal in tree.leaves), parts=parts)

        return FoundTree(solver, renumbered(self.tree))

    def _expand(self, edges: list[tuple[int, int]]) -> tuple[int, ...]:
        graph = self.solver.gadget.metric.problem.graph
        return tuple(dict.fromkeys(arc for edge in edges for arc in graph.path(*edge)))


@dataclass(frozen=True)
class Ranking:
    """The best roots, winner first, out of the `usable` ones that can serve a pair."""

    winner: FoundTree
    scores: list[Score]
    usable: list[int]


class StarTreeSearch:
    """Finds one star-tree after another on the same problem, reusing distances and bounds.

    Raises InputError at once if `level` is out of reach. What it finds never depends on earlier calls.
    """

    def __init__(self, problem: Problem, level: int) -> None:
        check_workload(problem, level)
        self.problem = problem
        self.level = level
        self._state: tuple[Metric, RootScanner] | None = None

    def best(self, open_pairs: Sequence[int], need: int, run: Run) -> FoundTree | None:
        """The star-tree of least priced density for at most `need` of `open_pairs`; None when out of time."""
        try:
            return self.rank(open_pairs, need, 1, self.checkpoint(need, run)).winner
        except OutOfTimeError:
            return None

    def rank(self, open_pairs: Sequence[int], need: int, keep: int, checkpoint: Checkpoint) -> Ranking:
        """The best `keep` roots. A tie goes to the tree with more pairs, then to the root that shows more."""
        if self._state is None:
            metric = Metric(self.problem, checkpoint)
            self._state = metric, RootScanner(metric)
        metric, scanner = self._state

        def solver(root: int) -> RecursiveGreedy:
            return RecursiveGreedy(GadgetGraph(metric, root, open_pairs), self.level, need, checkpoint)

        scanner.focus(open_pairs, need)
        usable = scanner.usable_roots().tolist()
        scores = scanner.scan(min(self.level, 2), keep, checkpoint)
        if self.level > 2 and need > 1:
            # A deeper level does at least as well on each root, so the level-2 leaders set the pace.
            leaders = Leaders(keep, [score.density for score in scores])
            for root in dict.fromkeys([*(score.root for score in scores), *usable]):
                checkpoint()
                if tree := solver(root).best(leaders.to_beat):
                    leaders.add(Score(tree.density, tree.size, root))
            scores = leaders.scores()
        tied = [score for score in scores if at_most(score.density, scores[0].density)]
        first = min(tied, key=lambda score: (-score.size, self._dullness[score.root], score.root))
        winner = self.solver_for(first, open_pairs, need, checkpoint)
        tree = winner.best()
        assert tree is not None, "the winning root serves a pair"
        return Ranking(FoundTree(winner, tree), [first, *(s for s in scores if s != first)][:keep], usable)

    def solver_for(self, score: Score, open_pairs: Sequence[int], need: int, checkpoint: Checkpoint) -> RecursiveGreedy:
        """A solver whose best tree has this score from `rank`."""
        assert self._state is not None
        metric, _ = self._state
        # A single branch holds no pair whose gadget edge alone costs more than its density.
        affordable = metric.from_source[score.root] <= (score.density * SLACK if self.level <= 2 else np.inf)
        gadget = GadgetGraph(metric, score.root, [pair for pair in open_pairs if affordable[pair]])
        return RecursiveGreedy(gadget, self.level, need, checkpoint)

    def checkpoint(self, need: int, run: Run) -> Checkpoint:
        """Raises OutOfTimeError at the run's time limit, and reports progress now and then."""
        last_report = time.monotonic()

        def check() -> None:
            nonlocal last_report
            if run.out_of_time:
                raise OutOfTimeError
            if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
                last_report = time.monotonic()
                done = 1 - need / max(need, self.problem.need)
                run.progress(done, f"Trying roots, with {count(need, 'pair')} left to connect")

        return check

    @cached_property
    def _dullness(self) -> list[int]:
        """Least for an inner node that several edges enter, where a star looks like a star; most for a source."""
        problem, graph = self.problem, self.problem.graph
        entering = np.bincount(graph.heads[np.array(problem.edge_of_arc) != GENERATED], minlength=graph.n)
        dullness = (entering < 2).astype(int)
        for side, penalty in ((0, 4), (1, 2)):
            ends = {graph.node_index[name] for pair in problem.pairs for name in demand_ends(pair.demand)[side]}
            dullness[list(ends)] += penalty
        return dullness.tolist()
