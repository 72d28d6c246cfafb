"""Local search: drop edges and reroute their pairs, or add paths and prune; sometimes accept a worse answer."""

import math
import random
from collections.abc import Collection, Iterator

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.reference.network import Network
from dsf_core.reference.pruning import (
    MOST_EDGES_PRUNED_OFTEN,
    Routes,
    Subgraph,
    drop_in_order,
    edges_of,
    routes_within,
    users_of,
)
from dsf_core.reference.small_router import router_for
from dsf_core.run import Run

_TEMPERATURE = 1.5
_NOISE = 0.3
_MOST_PAIRS_ROUTED_AFRESH = 12
_RIVALS = 3
_SHARE_OF_ADDING = 0.6


class LocalSearch:
    def __init__(self, network: Network, start: Collection[int], rng: random.Random, run: Run) -> None:
        self.network, self.rng, self.run = network, rng, run
        self.router = router_for(network)
        self._noise = np.random.default_rng(rng.getrandbits(32))
        self._adding_work = 0
        self._accept(routes_within(network, start))

    def walk(self, budget: float) -> Iterator[frozenset[int]]:
        """Yield each answer that is the cheapest so far, until `budget` work is done or the time is up."""
        least = self.price
        while self.router.work < budget and self.users and not self.run.out_of_time:
            done = self.router.work / budget
            self.run.progress(done, "Dropping edges and rerouting their pairs")
            routes = self._with_new_paths(self.run.part(done, done)) if self._adding_is_due() else self._rerouted()
            if routes is None:
                return
            edges = edges_of(routes)
            price = self.network.price(edges)
            allowance = self.rng.expovariate(1) * _TEMPERATURE * (1 - done) * self.price / len(self.users)
            if price <= self.price + allowance:
                self._accept(routes)
            if price < least:
                least = price
                yield edges

    def _accept(self, routes: Routes) -> None:
        self.routes = routes
        self.users = users_of(routes)
        self.price = self.network.price(self.users)
        self.router.work += 2 * sum(map(len, routes.values()))

    def _adding_is_due(self) -> bool:
        is_small = len(self.users) <= MOST_EDGES_PRUNED_OFTEN
        return is_small and not self.network.rooted and self._adding_work < _SHARE_OF_ADDING * self.router.work

    def _with_new_paths(self, run: Run) -> Routes:
        """Link the answer's own nodes, then prune. A link that closes a cycle can make several edges needless."""
        network, rng, router = self.network, self.rng, self.router
        work_before = router.work
        arcs = network.arcs_of(self.users)
        nodes = np.union1d(network.tails[arcs], network.heads[arcs])
        added: set[int] = set()
        for _ in range(rng.randint(1, 3)):
            weights = network.prices * self._noise.uniform(1 - _NOISE, 1 + _NOISE, len(network.prices))
            weights[[*self.users, *added]] = 0
            router.reset(weights)
            source = rng.choice(nodes.tolist())
            distance = router.tree(source).distance[nodes]
            if apart := nodes[(distance > 0) & (distance < math.inf)].tolist():
                added.update(router.path_between(source, rng.choice(apart)))
        order = sorted(self.users, key=lambda edge: -network.prices[edge] * rng.uniform(0.5, 1))
        subgraph = Subgraph(network, [*order, *added])
        routes = drop_in_order(subgraph, order, run)
        router.work += 1000 + 10 * subgraph.work
        self._adding_work += router.work - work_before
        return routes

    def _rerouted(self) -> Routes | None:
        dropped = self._edges_to_drop()
        broken = sorted({pair for edge in dropped for pair in self.users[edge]})
        routes = dict(self.routes)
        for pair in broken:
            del routes[pair]
        self.router.work += 1000 + 8 * len(self.users) + len(self.network.prices) // 8
        self.router.reset(self._weights(dropped, routes, len(broken)))
        self.rng.shuffle(broken)
        if self.network.needs_all:
            for pair in broken:
                if self.run.out_of_time:
                    return None
                routes[pair] = self.router.buy(pair)
            return routes
        return self._with_any_pairs(routes, broken)

    def _edges_to_drop(self) -> set[int]:
        """A few edges, those at one node, or one pair's path; each with the edges that serve the same pairs."""
        rng, users = self.rng, self.users
        edges = list(users)
        kind = rng.random()
        if kind < 0.5:
            seeds = rng.choices(edges, k=rng.choice((1, 1, 2, 3)))
        elif kind < 0.85:
            network = self.network
            arcs = network.arcs_of(edges)
            node = rng.choice((network.tails, network.heads))[rng.choice(np.flatnonzero(arcs).tolist())]
            seeds = network.edges[arcs & ((network.tails == node) | (network.heads == node))].tolist()
        else:
            seeds = self.routes[rng.choice(list(self.routes))]
        served = [users[edge] for edge in seeds if edge in users]
        return {edge for edge, pairs in users.items() if pairs in served}

    def _weights(self, dropped: set[int], kept: Routes, broken: int) -> Floats:
        """Edges of kept routes are free, the rest of the old answer is discounted, and dropped edges cost extra."""
        prices, rng = self.network.prices, self.rng
        weights = prices * self._noise.uniform(1 - _NOISE, 1 + _NOISE, len(prices))
        discount = rng.choice((0.0, 0.3, 1.0)) if broken <= _MOST_PAIRS_ROUTED_AFRESH else 0.0
        weights[[edge for edge in self.users if edge not in dropped]] *= discount
        weights[list(dropped)] *= rng.choice((1.0, 2.0, 10.0))
        if discount:
            weights[list(edges_of(kept))] = 0
        return weights

    def _with_any_pairs(self, routes: Routes, broken: list[int]) -> Routes | None:
        """Fill up with the cheapest of a few pairs at a time, overshoot a little, and let the dearest go."""
        network, rng, router = self.network, self.rng, self.router
        waiting = [pair for pair in range(len(network.pairs)) if pair not in routes]
        goal = min(len(network.pairs), network.need + rng.choice((0, 0, 1, 2)))
        while len(routes) < goal and waiting:
            if self.run.out_of_time:
                return None
            rivals = rng.sample(waiting, min(len(waiting), rng.randint(1, _RIVALS)))
            if broken and (former := broken.pop()) not in routes:
                rivals.append(former)
            distance, pair = min((router.distance(pair), pair) for pair in rivals)
            if pair in waiting:
                waiting.remove(pair)
            if distance < math.inf:
                routes[pair] = router.buy(pair)
        while len(routes) > network.need:
            savings = dict.fromkeys(routes, 0.0)
            for edge, pairs in users_of(routes).items():
                if len(pairs) == 1:
                    savings[pairs[0]] += network.prices[edge]
            del routes[max(savings, key=savings.__getitem__)]
        return routes
