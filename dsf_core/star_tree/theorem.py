"""The construction in the proof of the Junction Star-Tree Theorem (4.1), carried out on a given solution."""

import math
from collections.abc import Iterable
from itertools import accumulate, combinations, islice, pairwise

from dsf_core.digraph import Digraph
from dsf_core.errors import InputError
from dsf_core.problem import GENERATED, Problem
from dsf_core.star_tree import theorem_steps as proof
from dsf_core.steps import Step
from dsf_core.text import count
from dsf_core.tolerances import at_most

_LISTED_COLLISIONS = 2000


def prove_theorem(problem: Problem, edges: Iterable[int], g: float | None = None) -> tuple[Step, ...]:
    """The stages of the proof on H, given as indexes of input edges, for k = `problem.need`.

    `g` defaults to Lemma 4.3's √(2k). The steps are ProofPaths and EasyCase if the theorem does not apply; otherwise
    ProofPaths, Truncation, Collisions, each Part, ChosenPath, each HangingTree, Shortcuts and Averaging.
    There are none if no pair needs connecting. Raises InputError if H connects fewer than k pairs.
    """
    if g is not None and not 0 < g < math.inf:
        raise InputError(f"g must be a number above 0, not {g!r}.")
    if not problem.need:
        return ()
    graph, start = _solution_paths(problem, sorted(set(edges)), g or math.sqrt(2 * problem.need))
    cheapest = min(range(start.k), key=lambda place: start.paths[place].cost)
    least = start.paths[cheapest].cost
    if start.cost == 0 or not at_most(start.limit, least):
        return start, proof.EasyCase("short" if start.cost else "free", cheapest, least, start.limit)

    truncated = tuple(_truncate(graph, path, start.limit) for path in start.paths)
    parts = _partition(truncated)
    largest = max(parts, key=lambda part: len(part.members))
    roots = truncated[largest.leader].nodes[::-1]
    chosen = proof.ChosenPath(len(parts), largest.number, largest.leader, largest.members, start.k / start.g, roots)
    trees = _hanging_trees(graph, start, chosen)
    shortcuts = tuple(_shortcut(graph, truncated, chosen, tree, path) for tree in trees for path in tree.paths)
    return (
        start,
        proof.Truncation(start.limit, truncated),
        _collisions(truncated),
        *parts,
        chosen,
        *trees,
        proof.Shortcuts(2 * start.limit, shortcuts),
        _average(start, trees, shortcuts),
    )


def _solution_paths(problem: Problem, edges: list[int], g: float) -> tuple[Digraph, proof.ProofPaths]:
    """H as a graph of its own, and the paths Π in it."""
    whole, k = problem.graph, problem.need
    in_solution = {GENERATED, *edges}
    arcs = [arc for arc, edge in enumerate(problem.edge_of_arc) if edge in in_solution]
    graph = _subgraph(whole, arcs)
    distances = [graph.tree_from(source).distance[target] for source, target, _ in problem.pairs]
    connected = sorted((pair for pair, far in enumerate(distances) if far < math.inf), key=distances.__getitem__)
    if len(connected) < k:
        raise InputError(f"The proof needs a solution that connects {count(k, 'pair')}, not {len(connected)}.")
    paths = []
    used: set[int] = set()
    for pair in sorted(connected[:k]):
        source, target, demand = problem.pairs[pair]
        route = graph.path(source, target)
        used.update(arcs[arc] for arc in route)
        nodes = (graph.names[source], *(head for _, head in graph.arc_names(route)))
        paths.append(proof.PairPath(demand, nodes, math.fsum(graph.costs[route])))
    directed = problem.instance.directed
    graph = _subgraph(whole, [a for a in arcs if a in used or (directed and problem.edge_of_arc[a] != GENERATED)])
    cost, least = math.fsum(graph.costs), min(path.cost for path in paths)
    return graph, proof.ProofPaths(
        arcs=graph.arc_names(range(graph.m)),
        cost=cost,
        input_cost=problem.edge_cost(edges),
        k=k,
        g=g,
        limit=cost / g,
        bound=cost * (g / k + 2 / g),
        least_g=cost / least if least else math.inf,
        paths=tuple(paths),
    )


def _subgraph(graph: Digraph, arcs: list[int]) -> Digraph:
    return Digraph(graph.names, [(*graph.ends[arc], float(graph.costs[arc])) for arc in arcs])


def _arc_costs(graph: Digraph, nodes: tuple[str, ...]) -> list[float]:
    return [float(graph.costs[graph.arc_index[ends]]) for ends in pairwise(graph.node_index[name] for name in nodes)]


def _truncate(graph: Digraph, path: proof.PairPath, limit: float) -> proof.TruncatedPath:
    costs = _arc_costs(graph, path.nodes)
    reached = (place for place, total in enumerate(accumulate(costs)) if at_most(limit, total))
    last = next(reached, len(costs) - 1)
    next_arc = path.nodes[last], path.nodes[last + 1]
    return proof.TruncatedPath(path.pair, path.nodes[: last + 1], math.fsum(costs[:last]), next_arc, costs[last])


def _collisions(truncated: tuple[proof.TruncatedPath, ...]) -> proof.Collisions:
    on_path = [set(path.nodes) for path in truncated]
    colliding = ((a, b) for a, b in combinations(range(len(truncated)), 2) if not on_path[a].isdisjoint(on_path[b]))
    listed = tuple(
        proof.Collision(a, b, tuple(node for node in truncated[a].nodes if node in on_path[b]))
        for a, b in islice(colliding, _LISTED_COLLISIONS)
    )
    return proof.Collisions(listed, len(listed) + sum(1 for _ in colliding))


def _partition(truncated: tuple[proof.TruncatedPath, ...]) -> list[proof.Part]:
    """Lemma 4.1. Any unplaced path may lead the next part; this takes the first."""
    parts: list[proof.Part] = []
    unplaced = list(range(len(truncated)))
    charged = 0.0
    while unplaced:
        leader = truncated[unplaced[0]]
        on_leader = set(leader.nodes)
        members = tuple(path for path in unplaced if not on_leader.isdisjoint(truncated[path].nodes))
        unplaced = [path for path in unplaced if on_leader.isdisjoint(truncated[path].nodes)]
        charge = leader.cost + leader.next_cost
        charged += charge
        parts.append(proof.Part(len(parts) + 1, members[0], members, charge, charged))
    return parts


def _hanging_trees(graph: Digraph, start: proof.ProofPaths, chosen: proof.ChosenPath) -> list[proof.HangingTree]:
    """Lemma 4.2. A shortest-path tree, cut down to the targets, is an inclusion-minimal tree."""
    trees = []
    waiting = {path: graph.node_index[start.paths[path].nodes[-1]] for path in chosen.members}
    for number, name in enumerate(chosen.roots, start=1):
        root = graph.node_index[name]
        paths = tuple(path for path, target in waiting.items() if graph.tree_from(root).distance[target] < math.inf)
        arcs = list(dict.fromkeys(arc for path in paths for arc in graph.path(root, waiting.pop(path))))
        trees.append(proof.HangingTree(number, name, graph.arc_names(arcs), paths, math.fsum(graph.costs[arcs])))
    return trees


def _shortcut(
    graph: Digraph,
    truncated: tuple[proof.TruncatedPath, ...],
    chosen: proof.ChosenPath,
    tree: proof.HangingTree,
    path: int,
) -> proof.Shortcut:
    """Every node that a path shares with the chosen one reaches its target, so it is r_m for some m ≥ i."""
    nodes = truncated[path].nodes
    meeting = next(node for node in nodes if node in chosen.roots)
    own = nodes[: nodes.index(meeting) + 1]
    along = chosen.roots[tree.number - 1 : chosen.roots.index(meeting) + 1][::-1]
    walk_cost = math.fsum(_arc_costs(graph, own) + _arc_costs(graph, along))
    cost = float(graph.tree_from(graph.node_index[own[0]]).distance[graph.node_index[tree.root]])
    return proof.Shortcut(path, tree.number, own[0], tree.root, own, along, walk_cost, cost)


def _average(
    start: proof.ProofPaths, trees: list[proof.HangingTree], shortcuts: tuple[proof.Shortcut, ...]
) -> proof.Averaging:
    star_trees = []
    for tree in trees:
        if tree.paths:
            star_cost = math.fsum({edge.source: edge.cost for edge in shortcuts if edge.tree == tree.number}.values())
            density = (tree.cost + star_cost) / len(tree.paths)
            star_trees.append(proof.ProofStarTree(tree.number, tree.root, tree.paths, tree.cost, star_cost, density))
    winner = min(range(len(star_trees)), key=lambda place: star_trees[place].density)
    total, size = math.fsum(tree.tree_cost + tree.star_cost for tree in star_trees), len(shortcuts)
    return proof.Averaging(
        star_trees=tuple(star_trees),
        winner=winner,
        size=size,
        total_cost=total,
        density=star_trees[winner].density,
        average=total / size,
        average_bound=start.cost / size + 2 * start.limit,
        bound=start.bound,
    )
