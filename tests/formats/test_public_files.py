import csv
import json

import pytest

from dsf_core import load
from dsf_core.formats import read_file, with_coordinates
from tests.support import DATA, connected_by, needs_data

pytestmark = needs_data
# expected.csv counts a repeated self-loop both as a parallel edge and as a self-loop; we count it once.
REPEATED_LOOPS = {"yed_login.graphml": 1, "osmnx_streets.graphml": 1}
# expected.csv lists no costs here, but every link has "weight": 1.0. The instance is the same either way.
WRITTEN_UNIT_COSTS = {
    "pandemic_links_indexed.json": {"cost_attribute": "weight", "edges_with_cost": 93, "sum_of_costs": 93}
}


def rows_of(name):
    return list(csv.DictReader((DATA / name).read_text().splitlines())) if DATA.is_dir() else []


@pytest.mark.parametrize("row", rows_of("formats/expected.csv"), ids=lambda row: row["file"])
def test_exported_files_agree_with_their_description(row):
    row = row | WRITTEN_UNIT_COSTS.get(row["file"], {})
    reading = read_file(DATA / "formats" / row["file"])
    instance = reading.instance
    assert instance.directed == (row["directed"] != "no")
    assert row["directed"] != "unstated" or not reading.direction_stated
    assert (len(instance.nodes), reading.edges_listed) == (int(row["nodes"]), int(row["edges"]))
    assert reading.parallel_edges + REPEATED_LOOPS.get(row["file"], 0) == int(row["extra_parallel_edges"])
    assert reading.self_loops == int(row["self_loops"])
    assert row["cost_attribute"].startswith("(") or (reading.cost_attribute or "") == row["cost_attribute"]
    assert reading.edges_with_cost == int(row["edges_with_cost"])
    assert reading.sum_of_costs == pytest.approx(float(row["sum_of_costs"] or 0))


@pytest.mark.parametrize("row", rows_of("optima.csv"), ids=lambda row: row["file"])
def test_benchmark_files_load_with_pairs_that_have_paths(row):
    instance = load(DATA / row["file"])
    assert instance.directed == row["file"].startswith(("steinlib/gene", "roads/"))
    assert instance.pairs
    assert connected_by(instance, instance.edges) == list(instance.pairs)
    assert instance.total_cost >= float(row["optimum"])


@pytest.mark.parametrize("name", ["topohub_polska.gml", "igraph_polska.graphml", "polska_links.json"])
def test_north_is_up(name):
    positions = load(DATA / "formats" / name).positions
    assert positions["Gdansk"][1] < positions["Katowice"][1]


@pytest.mark.parametrize(("town", "prepared"), [("SiouxFalls", "siouxfalls_20"), ("Anaheim", "anaheim_10")])
def test_tntp_gives_the_prepared_road_networks(town, prepared):
    roads = DATA / "roads"
    instance = load(roads / f"{town}_net.tntp", pairs_file=roads / f"{town}_trips.tntp")
    known = json.loads((roads / f"{prepared}.json").read_text())
    assert set(instance.edges) == {(edge["source"], edge["target"], edge["cost"]) for edge in known["edges"]}
    assert set(instance.pairs[:10]) <= set(map(tuple, known["pairs"]))
    assert "Kept the 20 busiest" in instance.warnings[0]


def test_a_tntp_node_file_places_the_nodes():
    network = load(DATA / "roads" / "SiouxFalls_net.tntp")
    positions = with_coordinates(network, (DATA / "roads" / "SiouxFalls_node.tntp").read_bytes()).positions
    assert len(positions) == 24
    assert positions["1"][1] < positions["13"][1]
