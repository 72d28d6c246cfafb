"""Corollary 4.2: a junction star-tree of low density, from a k′-DST for every root and every k′."""

from collections.abc import Sequence

from dsf_core.problem import Problem
from dsf_core.run import OutOfTimeError, Run
from dsf_core.star_tree.found import FoundTree
from dsf_core.star_tree.gadget import GadgetGraph
from dsf_core.star_tree.metric import Checkpoint, Metric
from dsf_core.star_tree.recursive_greedy import RecursiveGreedy
from dsf_core.star_tree.shortlist import Shortlister
from dsf_core.star_tree.workload import check_workload
from dsf_core.text import count

_SECONDS_BETWEEN_REPORTS = 0.2


class StarTreeSearch:
    """Finds one star-tree after another on the same problem, reusing distances and bounds.

    Raises InputError at once if `level` is out of reach. What it finds never depends on earlier calls.
    """

    def __init__(self, problem: Problem, level: int) -> None:
        check_workload(problem, level)
        self.problem = problem
        self.level = level
        self._shortlister: Shortlister | None = None

    def rank(self, open_pairs: Sequence[int], need: int, keep: int, checkpoint: Checkpoint) -> list[FoundTree]:
        """The star-trees of the best `keep` roots, least priced density first, for at most `need` of `open_pairs`."""
        shortlister = self.shortlister(checkpoint)
        roots, to_beat = shortlister.shortlist(open_pairs, need, keep, checkpoint)
        leaders: list[FoundTree] = []
        # For each root r,
        for root, pairs in roots.items():
            checkpoint()
            # add t → t′ at the cost dist(s, r) for each pair,
            gadget = GadgetGraph(shortlister.metric, root, pairs)
            # find a tree from r to k′ of them, for each k′,
            trees = RecursiveGreedy(gadget, self.level, need, checkpoint)
            # and keep the least dense.
            if tree := trees.best(to_beat):
                leaders = shortlister.best_first([*leaders, FoundTree(trees, tree)])[:keep]
            if len(leaders) == keep:
                to_beat = min(to_beat, leaders[-1].density)
        return leaders

    def best(self, open_pairs: Sequence[int], need: int, run: Run) -> FoundTree | None:
        """The winner of `rank`; None when out of time."""
        try:
            return self.rank(open_pairs, need, 1, self.checkpoint(need, run))[0]
        except OutOfTimeError:
            return None

    def shortlister(self, checkpoint: Checkpoint) -> Shortlister:
        """Made on first use, as its distances take long and must keep to the time limit."""
        if self._shortlister is None:
            self._shortlister = Shortlister(Metric(self.problem, checkpoint), self.level)
        return self._shortlister

    def checkpoint(self, need: int, run: Run) -> Checkpoint:
        """Raises OutOfTimeError at the run's time limit, and reports progress now and then."""
        last_report = Run.clock()

        def check() -> None:
            nonlocal last_report
            run.check_time()
            if Run.clock() - last_report > _SECONDS_BETWEEN_REPORTS:
                last_report = Run.clock()
                done = 1 - need / max(need, self.problem.need)
                run.progress(done, f"Trying roots, with {count(need, 'pair')} left to connect")

        return check
