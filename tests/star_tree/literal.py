"""Corollary 4.2 and the recursive greedy, word for word and slowly, to test the real search against."""

import math
import random
from dataclasses import replace
from functools import cache

import networkx as nx

import dsf_core
from dsf_core.instance import Edge
from tests.support import random_instance


def reduced_graph(problem):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(problem.graph.n))
    graph.add_weighted_edges_from(
        (*ends, cost) for ends, cost in zip(problem.graph.ends, problem.graph.costs, strict=True)
    )
    return graph


def densities_by_count(problem, open_pairs, need, root, level):
    """The density of the k′-DST at this root for k′ = 1, 2, …, with every node of the gadget graph as a hub."""
    graph = reduced_graph(problem)
    to_root = nx.shortest_path_length(graph, target=root, weight="weight")
    terminals = set()
    for pair in open_pairs:
        source, target, _ = problem.pairs[pair]
        if source in to_root:
            graph.add_edge(target, -1 - pair, weight=to_root[source])
            terminals.add(-1 - pair)
    distance = dict(nx.all_pairs_dijkstra_path_length(graph))

    @cache
    def steiner(level, top, count, left):
        reachable = sorted((distance[top][terminal], terminal) for terminal in left if terminal in distance[top])
        if len(reachable) < count:
            return math.inf, frozenset()
        if level == 1:
            return sum(cost for cost, _ in reachable[:count]), frozenset(t for _, t in reachable[:count])
        total, reached = 0, frozenset()
        while len(reached) < count:
            branches = [
                (way + cost, covered)
                for hub, way in distance[top].items()
                for size in range(count - len(reached), 0, -1)
                for cost, covered in [steiner(level - 1, hub, size, left - reached)]
                if covered
            ]
            cost, covered = min(branches, key=lambda branch: branch[0] / len(branch[1]))
            total, reached = total + cost, reached | covered
        return total, reached

    costs = [steiner(level, root, count, frozenset(terminals))[0] for count in range(1, need + 1)]
    return [cost / count for count, cost in enumerate(costs, start=1) if cost < math.inf]


def without_ties(instance, seed):
    """Costs from a continuum, so that two implementations cannot part ways at a tie."""
    rng = random.Random(seed)
    return replace(instance, edges=tuple(Edge(u, v, cost * rng.uniform(0.8, 1.2)) for u, v, cost in instance.edges))


def branching_instance(seed, depth=3):
    """Near sources and a binary out-tree with dear top edges and some shortcuts, where deeper levels pay off."""
    rng = random.Random(seed)
    inner = 2**depth
    edges = [(f"v{v // 2}", f"v{v}", rng.uniform(1, 40 / 3 ** (v.bit_length() - 2))) for v in range(2, inner)]
    edges += [("hub", "v1", rng.uniform(1, 60))]
    pairs = [(f"s{rng.randrange(3)}", f"t{leaf}") for leaf in range(inner - 2)]
    edges += [(f"s{source}", "hub", rng.uniform(0, 2)) for source in range(3)]
    edges += [(f"v{inner // 2 + leaf // 2}", f"t{leaf}", rng.uniform(0, 3)) for leaf in range(inner - 2)]
    edges += [(*rng.choice(pairs), rng.uniform(10, 50)) for _ in range(2)]
    edges += [(f"v{rng.randrange(1, inner)}", f"v{rng.randrange(1, inner)}", rng.uniform(5, 30)) for _ in range(3)]
    return dsf_core.Instance.build(edges, pairs)


def tie_free_instance(seed):
    return branching_instance(seed) if seed % 2 else without_ties(random_instance(8, 16, 5, seed), seed)
