import pytest

from dsf_core import InputError, Instance, load
from dsf_core.formats import read_pairs, with_coordinates, with_pairs
from tests.formats.samples import PATH, TEXT_FILES, workbook


@pytest.mark.parametrize(
    "data",
    [
        "2,3\n1,2",
        "s t\n2 3\n1 2",
        "Destination;Origin;Trips\n3;2;50\n2;1;9".encode("utf-16"),
        "[[2, 3], [1, 2]]",
        '{"pairs": [{"source": "2", "target": "3"}, ["1", "2"]]}',
        "TP 2 3\nTP 1 2",
        "SECTION Terminals\nTerminals 4\nTP 2 3\nTP 1 2\nEND",
        "<END OF METADATA>\nOrigin 1\n1 : 99; 2 : 5.0; 3 : 0;\nOrigin 2\n3 : 7;",
        workbook(Edges=[("from", "to"), (1, 3)], Pairs=[(2, 3), (1, 2)]),
    ],
    ids=range(9),
)
def test_pairs_in_any_form(data):
    assert read_pairs(data, "pairs", PATH) == (("2", "3"), ("1", "2"))


def test_new_pairs_replace_the_old_ones_and_k():
    changed = with_pairs(PATH, [("1", "2"), ("2", "3"), ("1", "2")])
    assert (changed.pairs, changed.k, changed.edges) == ((("1", "2"), ("2", "3")), None, PATH.edges)
    assert "repeated pair" in changed.warnings[0]
    assert with_pairs(PATH, read_pairs('{"setpairs": [[[1, 2], [3]]]}', "", PATH)).demands == ((("1", "2"), ("3",)),)


def test_nodes_named_like_a_header_are_a_pair():
    flow = Instance.build([("source", "sink", 1)])
    assert read_pairs("source,sink", "", flow) == (("source", "sink"),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n1,9", r"p.csv: Line 2: the pair \(1, 9\) uses the unknown node '9'"),
        ("1,2\n3", "Line 2 needs"),
        ("[]", "no pairs"),
    ],
)
def test_faults_name_the_file_and_line(text, message):
    with pytest.raises(InputError, match=message):
        read_pairs(text, "p.csv", PATH)


def test_load_joins_typed_pairs_to_those_of_a_file_and_takes_ids_for_labels(tmp_path):
    (tmp_path / "graph").write_text(TEXT_FILES["GML"])
    (tmp_path / "pairs").write_text("1 2")
    assert load(tmp_path / "graph", pairs=[(2, 3)], pairs_file=tmp_path / "pairs").pairs == (("1", "2"), ("2", "3"))
    assert load(tmp_path / "graph", pairs=[("0", "2")]).pairs == (("1", "3"),)


@pytest.mark.parametrize("text", ["Node\tX\tY\t;\n2\t7\t8\t;", "id,lat,lon\n2,8,7", "2 7 8"])
def test_coordinates_from_a_second_file(text):
    assert with_coordinates(PATH, text).positions == {"1": (0, 5), "2": (7, -8)}
