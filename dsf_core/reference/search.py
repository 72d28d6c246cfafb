"""What `best` and `exact` share: the cheapest answer and the highest bound so far, and closing the gap."""

import math
import random
from collections import deque
from collections.abc import Collection, Iterable

from dsf_core.problem import Problem
from dsf_core.reference.dual_ascent import dual_ascent
from dsf_core.reference.guided import guided_answer
from dsf_core.reference.local_search import LocalSearch
from dsf_core.reference.network import build_network
from dsf_core.reference.pruning import MOST_EDGES_PRUNED_OFTEN, edges_of, prune
from dsf_core.reference.routing import route_nearest_first, shortest_routes
from dsf_core.reference.ruling_out import usable_arcs
from dsf_core.reference.steps import BoundMethod, StartName
from dsf_core.run import Run
from dsf_core.solution import Outcome

_ROUNDS = 12
_MOST_ASCENT_WORK = 12_000_000


class Search:
    """Prices are in the network's units. Each ascent's network holds every answer that is cheaper than `edges`.

    `starts` has each first answer as given and as pruned, and `history` each best answer from the `kept` one on.
    """

    def __init__(self, problem: Problem, seed: int, run: Run) -> None:
        self.problem = problem
        self.network = network = build_network(problem)
        self.rng = random.Random(int(seed))
        self.starts: dict[StartName, tuple[frozenset[int], frozenset[int]]] = {}
        self.history: list[frozenset[int]] = []
        self.kept: StartName = "routing"
        self.price = math.inf

        shortest = shortest_routes(network, run.part(0, 0.3))
        self.bound = max(map(network.price, shortest.values()))
        self.method: BoundMethod = "distance"
        self.ascent = self._latest = dual_ascent(network, run.part(0.3, 0.6))
        self._raise_bound()
        guided = None if run.out_of_time else guided_answer(self.ascent, self.rng, run)
        if guided is not None:
            self.add_start("dual-ascent", guided, run.part(0.6, 0.6))
        if guided is None or not network.rooted:
            routes = route_nearest_first(network, shortest, run.part(0.6, 1))
            self.add_start("routing", edges_of(routes), run.part(1, 1))

    @property
    def edges(self) -> frozenset[int]:
        return self.history[-1]

    @property
    def cutoff(self) -> float:
        return self.network.cutoff(self.price)

    @property
    def proved(self) -> bool:
        return self.bound > self.cutoff

    @property
    def cost(self) -> float:
        return self.problem.edge_cost(self.edges)

    @property
    def lower_bound(self) -> float:
        return self.cost if self.proved else min(self.cost, self.bound * self.network.unit)

    @property
    def outcome(self) -> Outcome:
        return Outcome(self.edges, self.proved, self.lower_bound)

    def add_start(self, name: StartName, edges: Collection[int], run: Run) -> None:
        pruned = prune(self.network, edges, run)
        self.starts[name] = frozenset(edges), pruned
        if self.network.price(pruned) < self.price:
            self.history, self.price, self.kept = [pruned], self.network.price(pruned), name

    def offer(self, edges: Collection[int], run: Run) -> None:
        pruned = prune(self.network, edges, run)
        if self.network.price(pruned) <= self.cutoff:
            self.history.append(pruned)
            self.price = self.network.price(pruned)

    def tighten(self, run: Run) -> None:
        """Rounds of dual ascent alone. They are cheap, and often settle a problem with one root."""
        spent = 0
        for number in range(_ROUNDS):
            spent += self._latest.work
            if self.proved or run.out_of_time or spent > _MOST_ASCENT_WORK:
                return
            self._ascend_again(run.part(number / _ROUNDS, (number + 1) / _ROUNDS))

    def improve(self, budget: float, run: Run) -> None:
        """Local search in rounds, from the best answer and from a fresh one by turns."""
        for number in range(_ROUNDS):
            if self.proved or run.out_of_time:
                return
            part = run.part(number / _ROUNDS, (number + 1) / _ROUNDS)
            is_cheap = self._latest.work * _ROUNDS <= _MOST_ASCENT_WORK
            fresh = self._ascend_again(part.part(0, 0)) if is_cheap else None
            if not self.proved:
                self._walk(self.edges if fresh is None or number % 2 == 0 else fresh, budget / _ROUNDS, part)

    def _ascend_again(self, run: Run) -> frozenset[int] | None:
        """Rule arcs out, ascend on the rest in a new order, and return the answer that this suggests."""
        run.progress(0, "Raising the lower bound")
        core = self._latest.network
        usable = usable_arcs(self._latest, self.cutoff)
        if core.grouped:
            # Another root may need the edge the other way round.
            usable = core.arcs_of(core.edges[usable].tolist())
        core = core.keeping(usable)
        if core.grouped and core.rooted:
            core = core.rerooted(self.rng.choice(core.pairs)[1])
        self._latest = dual_ascent(core, run, self.rng, self._next_cap())
        self._raise_bound()
        fresh = None if self.proved else guided_answer(self._latest, self.rng, run)
        if fresh is not None:
            self.offer(fresh, run.part(1, 1))
        return fresh

    def _next_cap(self) -> float:
        """Where pairs may be left out, the best cap on a pair's charge is a little above its share of the bound."""
        if self.network.needs_all:
            return math.inf
        cap = self.rng.uniform(1, 2) * self.bound / self.network.need
        return math.ceil(cap) if self.network.whole else cap

    def _raise_bound(self) -> None:
        ascent = self._latest
        if ascent.bound >= self.ascent.bound:
            self.ascent = ascent
        if ascent.bound > self.bound:
            whole_graph = len(ascent.reduced) == len(self.network.edges)
            self.bound = ascent.bound
            self.method = "dual ascent" if whole_graph else "dual ascent with edges ruled out"

    def _walk(self, start: frozenset[int], budget: float, run: Run) -> None:
        allowed = self.network.keeping(self.network.arcs_of([*self._latest.network.edges.tolist(), *start]))
        answers: Iterable[frozenset[int]] = LocalSearch(allowed, start, self.rng, run.part(0, 0.9)).walk(budget)
        if len(start) > MOST_EDGES_PRUNED_OFTEN:
            answers = deque(answers, maxlen=1)
        for edges in answers:
            if self.network.price(edges) <= self.cutoff:
                self.offer(edges, run.part(0.9, 0.9))
                if self.proved:
                    return
