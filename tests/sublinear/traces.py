"""Running the sublinear algorithm and reading its trace."""

import networkx as nx

import dsf_core

VARIANTS = ("nodes", "edges")


def traced(instance, **settings):
    return dsf_core.solve(instance, "sublinear", trace=True, **settings)


def steps_of(solution, kind):
    return [step for step in solution.steps if step.kind == kind]


def first(solution, kind):
    return steps_of(solution, kind)[0]


def warned(solution, words):
    return any(words in warning for warning in solution.warnings)


def reduced_graph(problem):
    """The graph after the reductions, by node name, with costs as `weight`."""
    graph = nx.DiGraph()
    graph.add_nodes_from(problem.graph.names)
    arcs = problem.graph.arc_names(range(problem.graph.m))
    graph.add_weighted_edges_from((*arc, float(cost)) for arc, cost in zip(arcs, problem.graph.costs, strict=True))
    return graph


def reduced_ends(problem):
    """Each input pair's source and target in the reduced graph, by name."""
    names = problem.graph.names
    return {pair.demand: (names[pair.source], names[pair.target]) for pair in problem.pairs}
