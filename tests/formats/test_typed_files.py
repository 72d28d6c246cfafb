"""Graphs as people type and export them, with the right results in typed/expected.csv."""

import csv

import pytest

from dsf_core import InputError, load
from dsf_core.formats import with_coordinates
from tests.formats.samples import TYPED

ROWS = list(csv.DictReader((TYPED / "expected.csv").read_text(encoding="utf-8").splitlines()))
# These are refused by name. Every other file with an expected graph must be read rightly.
NOT_READ = {"cytoscape_edge_table.csv", "ucinet.dl"}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_each_file_is_read_rightly_or_its_cause_is_named(row):
    if row["file"] in NOT_READ or not row["nodes"]:
        try:
            said = " ".join(load(TYPED / row["file"]).warnings)
        except InputError as error:
            said = str(error)
        assert row["or_message_with"] in said.lower()
        return
    instance = load(TYPED / row["file"])
    found = {
        "nodes": str(len(instance.nodes)),
        "edges": str(len(instance.edges)),
        "directed": str(instance.directed).lower(),
        "total_cost": f"{instance.total_cost:g}",
        "pairs": str(len(instance.pairs)),
    }
    assert found == {name: row[name] or value for name, value in found.items()}


def test_numpys_floats_name_the_nodes_0_to_4_and_pairs_may_use_either_spelling():
    assert sorted(load(TYPED / "numpy_edges.txt").nodes) == list("01234")
    assert load(TYPED / "pandas_float_target.csv", pairs=[("0", "4.0")]).pairs == (("0", "4"),)


def test_a_padded_node_file_places_sparse_ids():
    placed = with_coordinates(load(TYPED / "sparse_ids_net.tntp"), (TYPED / "sparse_ids_node.tntp").read_bytes())
    assert placed.positions == {"7001": (0.5, -1.5), "7050": (1.5, -1.0), "8120": (1.0, 0.0)}
