"""Paths inside an answer, and the removal of the edges that it can do without."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from dsf_core.problem import GENERATED
from dsf_core.reference.network import Network, bought
from dsf_core.run import Run

# Pruning searches the answer again for each of its edges.
MOST_EDGES_PRUNED_OFTEN = 200
_WORK_BEFORE_CHECKS = 200_000

Routes = dict[int, list[int]]
"""For each connected pair, the edges of its path."""


class Subgraph:
    """Some input edges with the generated arcs, to find paths in."""

    def __init__(self, network: Network, edges: Collection[int]) -> None:
        self.network = network
        arcs = network.arcs_of(edges)
        self.leaving: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        columns = (column[arcs].tolist() for column in (network.tails, network.heads, network.edges))
        for tail, head, edge in zip(*columns, strict=True):
            self.leaving[tail].append((head, edge))
        self.removed: set[int] = set()
        self.work = 0

    def routes(self, pairs: Iterable[int], may_miss: int) -> Routes | None:
        """Paths for those of `pairs` that have one, or None once more than `may_miss` have none."""
        trees: dict[int, dict[int, tuple[int, int]]] = {}
        found: Routes = {}
        for pair in pairs:
            source, node = self.network.pairs[pair]
            if source not in trees:
                trees[source] = self._tree(source)
            tree = trees[source]
            if node in tree:
                found[pair] = path = []
                while node != source:
                    node, edge = tree[node]
                    path.append(edge)
            elif (may_miss := may_miss - 1) < 0:
                return None
        return found

    def all_routes(self) -> Routes:
        pairs = len(self.network.pairs)
        return self.routes(range(pairs), may_miss=pairs) or {}

    def _tree(self, source: int) -> dict[int, tuple[int, int]]:
        leaving, removed = self.leaving, self.removed
        tree = {source: (source, GENERATED)}
        queue = [source]
        for tail in queue:
            for head, edge in leaving[tail]:
                if head not in tree and edge not in removed:
                    tree[head] = (tail, edge)
                    queue.append(head)
        self.work += len(queue)
        return tree


def routes_within(network: Network, edges: Collection[int]) -> Routes:
    return Subgraph(network, edges).all_routes()


def edges_of(routes: Routes) -> frozenset[int]:
    return bought(set().union(*routes.values()))


def users_of(routes: Routes) -> dict[int, list[int]]:
    """For each input edge on a route, the pairs that use it."""
    users = defaultdict(list)
    for pair, path in routes.items():
        for edge in path:
            users[edge].append(pair)
    users.pop(GENERATED, None)
    return users


def prune(network: Network, edges: Collection[int], run: Run) -> frozenset[int]:
    """Drop edges, dearest first, while enough pairs stay connected. No edge that is left can be dropped.

    When the time is up on a large answer, it drops only those others that lie on no pair's path.
    """
    if network.rooted and network.needs_all and not _has_target_groups(network):
        # The paths form one tree, whose every leaf is needed.
        return edges_of(routes_within(network, edges))
    dearest_first = sorted(edges, key=lambda edge: (-network.prices[edge], edge))
    return edges_of(drop_in_order(Subgraph(network, edges), dearest_first, run))


def drop_in_order(subgraph: Subgraph, edges: Iterable[int], run: Run) -> Routes:
    """Remove each of `edges` that enough pairs can do without, and return the paths in what is left."""
    network = subgraph.network
    routes = subgraph.all_routes()
    users = {edge: set(pairs) for edge, pairs in users_of(routes).items()}
    for edge in edges:
        if subgraph.work > _WORK_BEFORE_CHECKS:
            run.progress(0, "Removing edges that no pair needs")
            if run.out_of_time:
                break
        affected = sorted(users.get(edge, ()))
        subgraph.removed.add(edge)
        detours = subgraph.routes(affected, len(routes) - network.need)
        if detours is None:
            subgraph.removed.remove(edge)
            continue
        for pair in affected:
            for old in bought(routes.pop(pair)):
                users[old].remove(pair)
        for new, pairs in users_of(detours).items():
            users.setdefault(new, set()).update(pairs)
        routes.update(detours)
    return routes


def _has_target_groups(network: Network) -> bool:
    root = network.pairs[0][0]
    return bool((network.tails[network.edges == GENERATED] != root).any())
