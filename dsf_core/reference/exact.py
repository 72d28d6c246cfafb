"""The optimum, by an integer program."""

import numpy as np

from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.reference.flow_model import flow_model
from dsf_core.reference.milp import solve_model
from dsf_core.reference.network import build_network
from dsf_core.reference.pruning import prune
from dsf_core.reference.shortest_paths import shortest_paths
from dsf_core.run import Run
from dsf_core.solution import Outcome


def exact(problem: Problem, options: Options, run: Run) -> Outcome:
    network = build_network(problem)
    edges = prune(network, shortest_paths(problem, options, run.part(0, 0, tracing=False)).edges, run)
    price = network.price(edges)
    if price == 0:
        return Outcome(edges, optimal=True)
    arcs = np.flatnonzero(network.costs <= price).astype(np.int32)
    result = solve_model(flow_model(network, [arcs] * len(network.pairs)), price, run)
    if result.edges is not None and network.price(result.edges) < price:
        edges = prune(network, result.edges, run)
    if result.status == "optimal":
        return Outcome(edges, optimal=True)
    run.warn("The time limit was reached before the answer was proved optimal.")
    return Outcome(edges, lower_bound=result.bound * network.unit)
