"""Single inputs for each kind of typed text, literal and doubt. A bar stands for a line break."""

import pytest

from dsf_core import InputError
from dsf_core.formats import ReadOptions, read, write
from dsf_core.instance import Instance
from tests.formats.samples import edges_of

PATH = [("A", "B", 4), ("B", "C", 2)]


def typed(text, **options):
    return read(text.replace("|", "\n"), options=ReadOptions(**options))


@pytest.mark.parametrize(
    "text",
    [
        "A -> B weight=4|B -> C cost 2",
        "A->B 4, B->C 2",
        "A -> B = 4;|B ⇒ C = 2;",
        "My graph|1. A → B: 4|2. B → C: 2,0",
        "from -> to|A to B 4|B to C 2",
        "A -> B 4 km|B -> C 2 km",
        "(A, B, 4), (B, C, 2)",
        "A:B:4|B:C:2",
        "There is a road from A to B at a cost of 4.|There is a road from B to C at a cost of 2.",
        r"\begin{itemize}|\item $A \xrightarrow{4} B$|\item $\text{B} \xrightarrow{2} C$|\end{itemize}",
        "c(A, B) = 4|c(B, C) = 2",
        r"\hline|A & B & 4 \\|B & C & 2 \\",
        "A B 4;|B C 2;",
        "A --4-- B|B -2- C",
        "• A B 4|• B C 2",
        "Vertices|- A|- B|- C||(A -> B), 4 km|(B -> C), 2 km|EOF",
        "A: {B: 4}|B: [(C, 2)]|C:",
        "const graph = {A: {B: 4}, B: {C: 2}};",
        "graph = {'A': [(4, 'B')], 'B': [(2, 'C')]}",
        "INF = 999|nodes = ['A', 'B', 'C']|g = np.array([[0, 4, INF], [math.inf, 0, 2], [None, INF, 0]], dtype=float)",
        "0,1,2|A,B,4|B,C,2",
        "distance,stop,id,next|4,A,1,B|2,B,2,C",
        "1 A |2 B |3 C |# |1 2 4 |2 3 2 ",
        ",A,B,C,D,Remarks|0,0,4,0,0,x y|1,0,0,2,0,ok|2,0,0,0,0,ok|3,0,0,0,0,ok",
        "id,u,v,toll|7,A,B,4|9,B,C,2",
        "   0  1  2|0  A  B  4|1  B  C  2",
        '{"graphs": [{"edges": [{"source": "A", "target": "B", "weight": 4}, ["B", "C", 2]]}]}',
    ],
)
def test_more_ways_to_write_one_path(text):
    assert edges_of(typed(text)) == PATH


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("a-1 b-2 3", ("a-1", "b-2")),
        ("Saint - Denis,Aix-en-Provence,3", ("Saint - Denis", "Aix-en-Provence")),
        ("host:80 db:5432 3", ("host:80", "db:5432")),
        ("http://a http://b 3", ("http://a", "http://b")),
        ("Washington (DC),Boston,3", ("Washington (DC)", "Boston")),
        ('"(0, 0)" -> "a -> b" 3', ("(0, 0)", "a -> b")),
        ("from,to,cost|a -> b,c:,3", ("a -> b", "c:")),
        ("http://a/x -> http://b 3", ("http://a/x", "http://b")),
        ("s* -> a costs 3", ("s*", "a")),
        ("w -> cost 3", ("w", "cost")),
        ('"(0, 0)","(0, 1)",3', ("(0, 0)", "(0, 1)")),
        ("1.0 1.5 3", ("1.0", "1.5")),
    ],
)
def test_punctuation_that_belongs_to_names_stays(text, ends):
    assert edges_of(typed(text)) == [(*ends, 3)]


@pytest.mark.parametrize(
    "text",
    [
        "A -> B 4|B -> C 2|Pairs:|A -> C",
        "from,to,cost|A,B,4|B,C,2|pairs: (A, C)",
        "A B 4|B C 2||A C",
        "Demands:|A to C||Edges:|A B 4|B C 2",
        r"$D = \{(A, C)\}$|$E = \{(A, B, 4),|(B, C, 2)\}$",
        "3 2|A B 4|B C 2|1|A C",
        "edges = [('A', 'B', 4), ('B', 'C', 2)]|pairs = [('A', 'C')]",
    ],
)
def test_pairs_may_follow_the_edges(text):
    reading = typed(text)
    assert (edges_of(reading), reading.instance.pairs) == (PATH, (("A", "C"),))


def test_a_filtered_table_with_default_names_is_no_matrix():
    assert edges_of(typed(",0,1,2|3,1,2,4|8,2,5,2")) == [("1", "2", 4), ("2", "5", 2)]


def test_k_may_follow_the_pairs():
    assert typed("A B 4|B C 2|pairs|A C|A B|k = 1").instance.k == 1


@pytest.mark.parametrize(
    ("text", "taken", "layout", "other"),
    [
        ("3 2|1 2|2 3", "12 23", "edge-list", "32 12 23"),
        ("4 5|1 2|2 3", "45 12 23", "counts-first", "12 23"),
        ("0 2|1 0 2|2 1 0", "02 10 12 21 20", "edge-list", "02 10 21"),
        ("1 2 3|2 3|3 1", "12 13 23 31", "edge-list", "12 23 31"),
        ("1: 2 3|2: 3 1|3: 1 2", "12 13 23 21 31 32", "edge-list", "12 23 31"),
        ("0,1,2|1,2,5", "01 12", "header-first", "12"),
        ("1 2 3 9|2 3 1 9|3 1 2 9", "12 23 31", "numbered-rows", "23 31 12"),
        ("[[0, 1, 4], [1, 0, 2], [2, 0, 0]]", "01 02 10 12 20", "edge-list", "01 10 20"),
    ],
)
def test_where_two_readings_fit_one_is_taken_and_the_other_offered(text, taken, layout, other):
    def ends(reading):
        return " ".join(source + target for source, target, _ in edges_of(reading))

    reading = typed(text)
    assert ends(reading) == taken and layout in reading.other_layouts
    assert any(f"set the layout to {layout}" in warning for warning in reading.instance.warnings)
    assert ends(typed(text, layout=layout)) == other


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("AB 4|AC 2|BC 1", "is column 2 a cost"),
        ("a b|c d|e f", "No two edges share a node"),
        ("from,to|Mill,mill", "differ only by case"),
        ("from,to|a,1|1.0,a", "differ only by case, spacing or '.0'"),
        ("a b 1|b c 2|c d 3|d e 4|e f 5|f a 6", "only counts the rows"),
        ("a b 1|#c d 2|b c 3", "as a comment, though it looks like an edge"),
        ("3 3|1 2 4|2 3 5", "declares 3 edges but lists 2"),
        ("SECTION Graph|Nodes 3|E 1 2 1|END|SECTION Terminals|Terminals 1|TP 1 2|END", "they would be prizes"),
    ],
)
def test_signs_of_a_wrong_reading_are_told(text, warning):
    assert any(warning in said for said in typed(text).instance.warnings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A -> B lots|B -> C 2", "Line 1: 'B lots' is not one node with its cost, which must be a number.*'A -> B 4'"),
        ("(0, 0) (0, 1) 3|(0, 1) (1, 1) 2", r"Line 1 does not look like an edge.*'\(0'"),
        ("hello world|this is not a graph at all", "Line 2.*looks like free text"),
        ("a] b 1|b c 2", "Line 1 does not look like an edge.*'a]'"),
        ("A B 4|pairs:|A Z", r"Line 3: the pair \(A, Z\) uses the unknown node 'Z'"),
        ("g = {'A': {'B': 4}, 'A': {'C': 2}}", "repeats the key 'A'"),
        ('{"A": {"B": 4}, "A": {"C": 2}}', "repeats the key 'A'"),
        ("G = nx.DiGraph()|G.add_edge('A', 'B')", "networkx script"),
        ("g = {'A': {'B': 4}", "The Python is broken at line 1"),
        ("   from to|0  a  b|...  ...  ...|99  b  c", "pandas printed only part"),
        ("@startuml|A -> B", "PlantUML"),
        ("graph LR|A & --> C", "Line 2 of the Mermaid chart"),
    ],
)
def test_what_fits_no_reading_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        typed(text)


def test_python_is_never_run(tmp_path):
    with pytest.raises(InputError, match="never run"):
        read(f"graph = [open({str(tmp_path / 'made')!r}, 'w')]")
    assert not (tmp_path / "made").exists()


def test_names_that_we_saved_are_not_tidied():
    for names in (["1", "1.0", "2"], ["a b", "a  b", "pairs:"], ["A -> B", "u", "pairs"]):
        instance = Instance.build([(names[0], names[1], 1), (names[2], names[1], 2)])
        assert read(write(instance, "csv")).instance.edges == instance.edges


@pytest.mark.parametrize(
    ("text", "line", "doubt"),
    [
        ("A -> B 2|B -> C 3|X -> Y 1", 3, "meets no other"),
        ("A -> B: 2|Go B -> C: 3", 2, "differs from 'B' only by the word 'Go'"),
        ("S -> A roughly: 2|S -> B roughly: 3", 1, "'roughly' stands at that place"),
        ("A -> B: 2|B -> km: 3", 2, "a unit"),
        ("A -> B 2|B -> C", 2, "has no cost, though others have one"),
        ("A -> B|B -> C|Thank you", 3, "written in another way"),
        ("Roads|A -> B 2", 1, "skipped, as a title"),
        ("Nodes: A, B|A -> B 2|B -> C 1", 3, "'C' is not in the list of nodes"),
        ("1 - 2 - 3|2 - 4 - 1", 1, "Put a colon before a cost"),
        ("to,from,cost|b,a,1|pairs:|b,a", 4, "read source first"),
        ("Edges (undirected):|A B 4", 1, "every edge was read as one-way"),
        ("Edges (directed):|A-B 4", 1, "every edge was read as undirected"),
        ("V = {A, B}|E = {{A, B}}", 2, "every edge was read as one-way"),
        ("from,to,cost,notes|a,b,1,|b,c,2,two-way", 3, "every edge was read as one-way"),
        ("Edges (to, from, cost):|A B 4", 1, "in that order"),
        ("A -> B cost 4 time 9", 1, "Is 'time' really a node?"),
        ("A -> B and C|B -> C|C -> A", 1, "a filler"),
        ("from,to,oneway|a,b,sometimes", 2, "neither yes nor no"),
    ],
)
def test_a_doubt_names_its_line(text, line, doubt):
    reading = typed(text)
    assert doubt in reading.doubts[line]
    assert f"Line {line}: {reading.doubts[line]}" in reading.instance.warnings


@pytest.mark.parametrize("text", ["from,to|1.0,2|1,3", "from,to|North  Mill,b|North Mill,c"])
def test_names_are_not_merged_in_silence(text):
    instance = typed(text).instance
    assert len(instance.nodes) == 3 and "were taken as one node" in instance.warnings[0]
