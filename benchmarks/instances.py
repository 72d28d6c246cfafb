"""The graphs that the solver benchmarks run on."""

import csv
import random
from dataclasses import replace

import networkx as nx

import dsf_core
from benchmarks.report import DATA
from dsf_core.generators import pick_reachable_pairs

ROME = DATA / "formats" / "rome99.gr"
NO_DATA = "skipped: no public data"


def with_random_pairs(instance: dsf_core.Instance, pairs: int, seed: int) -> dsf_core.Instance:
    return replace(instance, pairs=pick_reachable_pairs(instance, pairs, seed))


def random_instance(nodes: int, edges: int, pairs: int, seed: int = 1) -> dsf_core.Instance:
    """A uniform random digraph with whole costs from 1 to 20."""
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(nodes, edges, seed=seed, directed=True)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 20) for edge in graph.edges}, "weight")
    return with_random_pairs(dsf_core.Instance.from_networkx(graph, ()), pairs, seed)


def public_instances(*prefixes: str) -> list[tuple[dsf_core.Instance, float]]:
    """The public files whose paths start with one of `prefixes`, with their optima."""
    if not DATA.is_dir():
        return []
    rows = csv.DictReader((DATA / "optima.csv").read_text(encoding="utf-8").splitlines())
    wanted = (row for row in rows if row["file"].startswith(prefixes))
    return [(dsf_core.load(DATA / row["file"]), float(row["optimum"])) for row in wanted]
