import json
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core import InputError, Instance
from dsf_core.formats import ReadOptions, read, write
from dsf_core.formats.writing import pairs_csv
from dsf_core.options import Options
from dsf_core.samples import samples
from dsf_core.view.editing import File, answer, from_drawing, preview, to_drawing
from dsf_core.view.editing.amends import Amends
from pages.widgets.graph.desk import Source
from pages.widgets.graph.sync import Sync
from pages.widgets.state import Workspace
from tests.formats.samples import workbook
from tests.support import connected_by, small_instances

PATH = Instance.build([("a", "b", 1), ("b", "c", 2)], [("a", "c")])


def over_the_wire(value):
    return json.loads(json.dumps(value))


def drawing(cost):
    return over_the_wire(to_drawing(PATH)) | {"id": "mine", "edges": [["a", "b", cost], ["b", "c", 2]]}


@settings(max_examples=30)
@given(st.one_of(small_instances(), small_instances(directed=False), small_instances(setpairs=True)))
def test_only_the_places_change_on_the_way_through_the_editor(instance):
    instance = replace(instance, k=1, name="007", description="=1+1")
    returned = from_drawing(over_the_wire(to_drawing(instance)))
    assert replace(returned, positions={}) == instance
    assert set(returned.positions) == set(instance.nodes)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ({"edges": [["a", "b", -1]]}, "a → b has the negative cost -1"),
        ({"edges": [["a", "z", 1]]}, "unknown node 'z'"),
        ({"k": 2}, "k = 2 is too large"),
        ({"nodes": None}, "damaged"),
        ({"nodes": [["a", "left", 0]]}, "damaged"),
        ({"pairs": [[["a", "b"], ["c"]]]}, "damaged"),
        ({"name": 7}, "damaged"),
    ],
)
def test_a_damaged_drawing_is_refused(damage, message):
    with pytest.raises(InputError, match=message):
        from_drawing(drawing(1) | damage)


def test_picked_pairs_have_paths():
    pairs = over_the_wire(answer(PATH, {"kind": "pairs", "count": 9}, seed=1))["pairs"]
    picked = from_drawing(drawing(1) | {"pairs": pairs})
    assert sorted(connected_by(picked, picked.edges)) == [("a", "b"), ("a", "c"), ("b", "c")]
    assert "no edges" in answer(Instance(("a",), ()), {"kind": "pairs", "count": 1}, seed=1)["problem"]


def test_a_preview_tells_what_was_chosen_and_which_file_is_at_fault():
    file = File("g.csv", b"from,to,length,toll\na,b,1,5\nb,a,2,4\n")
    facts = dict(preview(file, ReadOptions(cost="toll", directed=False)).facts)
    assert (facts["Direction"], facts["Cost"]) == ("Undirected, as you chose", "From 'toll'; 4 in all")
    assert preview(file, ReadOptions(cost="time")).problem.startswith("g.csv: The edges have no attribute 'time'")
    failed = preview(file, ReadOptions(), pairs=File("p.csv", b"a,z\n"))
    assert (failed.instance, failed.problem[:6], failed.reading.cost_attribute) == (None, "p.csv:", "length")
    assert preview(PATH, ReadOptions(), pairs=File("p.csv", b"c,a\n")).warnings == (
        "No path for (c, a). If the graph were undirected, that pair would have a path.",
    )


@pytest.fixture
def sync():
    return Sync(Workspace(samples()["ring_road"].instance, Options(), "ring_road"))


def test_late_and_repeated_messages_change_nothing(sync):
    origin = sync.data(editing=True)["origin"]
    for number in (1, 3, 2, 3):
        sync.receive({"tab": "t", "number": number, "origin": origin, "graph": drawing(number)})
    data = sync.data(editing=True)
    assert (sync.space.instance.edges[0].cost, sync.space.edition) == (3, 2)
    assert (data["answered"], data["origin"], data["graph"], sync.own_id) == (3, origin, None, "mine")


def test_an_edit_overtaken_by_a_sample_is_kept_but_not_shown(sync):
    origin = sync.data(editing=True)["origin"]
    sync.space.open_sample("figure_2")
    sync.receive({"tab": "t", "number": 1, "origin": origin, "graph": drawing(5)})
    assert (sync.space.sample, sync.space.own.edges[0].cost) == ("figure_2", 5)
    assert sync.data(editing=True)["graph"]["sample"] == "figure_2"


def test_a_k_chosen_on_another_page_reaches_the_editor(sync):
    origin = sync.data(editing=True)["origin"]
    sync.space.change(k=1)
    data = sync.data(editing=True)
    assert data["origin"] != origin
    assert data["graph"]["k"] == 1


def test_a_preview_marks_each_line_with_the_refused_and_the_doubtful_first():
    file = File("slide", "Nodes: a, b, c\n\na -> b: 2\nb -> ?(\nb -> c\n)( -> c\npairs:\na c")
    found = preview(file, ReadOptions())
    assert found.instance is None and found.picture
    assert [(line.number, line.role, line.parts) for line in found.lines] == [
        (4, "not understood", ()),
        (6, "not understood", ()),
        (5, "edge", (("b", "c", "none"),)),
        (1, "node", (("a",), ("b",), ("c",))),
        (3, "edge", (("a", "b", "2"),)),
        (7, "ignored", ()),
        (8, "pair", (("a", "c"),)),
    ]
    mended = preview(file, ReadOptions(), amends=Amends({4: "c -> a 7", 5: "b -> c 3", 6: ""}))
    assert (mended.instance.total_cost, mended.warnings) == (12, ())


def test_a_row_of_a_workbook_can_be_mended():
    file = File("roads.xlsx", workbook(Roads=[["From", "To", "Cost"], [], ["New York", "b", "lots"], ["b", "c", 1.5]]))
    assert [line.number for line in preview(file, ReadOptions()).lines if line.doubt] == [3]
    assert preview(file, ReadOptions(), amends=Amends({3: "New York\tb\t2"})).instance.edges == (
        ("New York", "b", 2),
        ("b", "c", 1.5),
    )


def marked(text, role="edges", group=0, amends=None, **fields):
    """As the dialog does when the words of a group's first line are clicked."""
    file = File("slide", text.replace("|", "\n"))
    chosen = preview(file, ReadOptions(), amends=amends).groups[group]
    names = {word: f"{{{field}}}" for field, word in fields.items()}
    body = "".join(" " * word.is_apart + names.get(word.shown, word.written) for word in chosen.words) if fields else ""
    return file, (amends or Amends()).with_correction(chosen.lines, role, body, chosen.apart)


@settings(max_examples=80)
@given(
    st.permutations(["{0}", "{1}", "{2}", "{3}"]),
    st.lists(
        st.sampled_from([" ", " / ", " via ", ": ", " <- ", " @", "\t", ", ", " (", "; x = "]), min_size=3, max_size=3
    ),
    st.sampled_from(["", "§", "Step ", "[ "]),
    st.sampled_from(["\n", "\n\n"]),
)
def test_three_clicks_make_any_regular_text_the_right_graph(order, gaps, lead, ending):
    edges = [("Ash", "Elm", 7), ("Elm", "Oak", 2.5), ("Oak", "Yew", 12), ("Ash", "Yew", 30)]
    template = lead + "".join(field + gap for field, gap in zip(order, [*gaps, ""], strict=True))
    text = ending.join(template.format(*edge, f"r{9 * at % 5}") for at, edge in enumerate(edges))
    file, amends = marked(text, source="Ash", target="Elm", cost="7")
    found = preview(file, ReadOptions(), amends=amends)
    assert sorted(found.instance.edges) == sorted(edges)
    assert read(text, options=ReadOptions(line=found.patterns)).instance.edges == found.instance.edges
    assert {word.field: word.shown for word in found.groups[0].words if word.field} == {
        "source": "Ash",
        "target": "Elm",
        "cost": "7",
    }


def test_a_group_is_its_shape_in_its_place_and_can_be_given_another_role():
    text = "a b|b c|c d||a d|b d"
    assert [group.lines for group in preview(File("", text.replace("|", "\n")), ReadOptions()).groups] == [
        (1, 2, 3),
        (5, 6),
    ]
    for role, edges, pairs in (("pairs", 3, 2), ("ignored", 3, 0), ("edges", 5, 0)):
        file, amends = marked(text, role, group=1)
        instance = preview(file, ReadOptions(), amends=amends).instance
        assert (len(instance.edges), len(instance.pairs)) == (edges, pairs)


def test_a_refused_pair_leaves_the_edges_read_and_drawn():
    file, amends = marked("a -> b 1|b -> c 2||we need a to mars", "pairs")
    found = preview(file, ReadOptions(), amends=amends)
    assert "Line 4" in found.problem and found.picture
    assert [(line.number, line.role) for line in found.lines] == [(4, "not understood"), (1, "edge"), (2, "edge")]


def test_counts_in_the_shape_of_the_edges_stay_counts_when_those_are_corrected():
    file, amends = marked("4 3 1|1 2 7|2 3 8|3 4 9", source="2", target="1", cost="7")
    assert preview(file, ReadOptions(), amends=amends).instance.edges == (("2", "1", 7), ("3", "2", 8), ("4", "3", 9))


def test_amends_follow_their_lines_through_an_edit_and_never_come_back():
    source, text = Source(), "4 a b\n5 b c\noops -> (\n6 c d"
    source.take_text(text)
    source.amend({"line": 3, "text": ""})
    source.amend({"lines": [1, 2, 4], "role": "edges", "body": "{cost} {source} {target}"})
    source.choose(directed=False)
    source.take_text(f"1 z a\n{text}\n7 d e")
    for _ in range(2):
        instance = preview(source.file, source.options, amends=source.amends).instance
        assert (instance.total_cost, instance.directed, len(instance.nodes)) == (23, False, 6)
        source.settle()
    for other in ("x -> y 1", text):
        source.take_text(other)
    assert not source.amends and source.options == ReadOptions()


def test_a_cure_joins_two_spellings_in_every_line():
    source = Source()
    source.take_text("Depot -> Mill 2\nMill -> Depot. 3\nDepot. -> Pier 4")
    cure = preview(source.file, source.options).groups[0].cure
    source.amend(over_the_wire({"lines": [1], "cure": cure._asdict()}))
    found = preview(source.file, source.options, amends=source.amends)
    assert found.instance.nodes == ("Depot", "Mill", "Pier") and not any(line.doubt for line in found.lines)


@settings(max_examples=30)
@given(st.lists(st.sampled_from(["=a", "source", "target", "1", "a -> b", "x, y", "é", "#1"]), min_size=3, unique=True))
def test_the_pairs_saved_beside_a_csv_file_open_with_it(names):
    instance = Instance.build([(*ends, 1) for ends in pairwise(names)], [(names[0], one) for one in names[1:]])
    files = File("g.csv", write(instance, "csv")), File("g-pairs.csv", pairs_csv(instance))
    assert preview(files[0], ReadOptions(), files[1]).instance.pairs == instance.pairs
