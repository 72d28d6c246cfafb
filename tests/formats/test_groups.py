"""Lines of one shape get one reading, by the rules or by the user's pattern. A bar stands for a line break."""

import csv
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core import InputError, load
from dsf_core.formats import ReadOptions, read, read_file
from dsf_core.formats.typed.alike_lines import AlikeLines
from dsf_core.formats.typed.grammar import FORMS
from dsf_core.formats.typed.tokens import tokens_of, undecorated
from tests.formats.samples import REAL, workbook
from tests.formats.test_pasted_files import facts

ROWS = list(csv.DictReader((REAL / "expected.csv").read_text(encoding="utf-8").splitlines()))
TOLD = {"mermaid_two_charts.md", "pajek_vertex_twice.net", "uncalculated_formulas.xlsx", "name_with_full_stop.csv"}
NAMED = [("s", "u", 7), ("u", "v", 3), ("v", "t", 12), ("s", "v", 2.5)]
NUMBERED = [("0", "1", 7), ("1", "2", 9), ("2", "3", 12), ("0", "2", 8)]
PHRASES = [("New York", "Rome", 7), ("Rome", "Salt Lake City", 3), ("Salt Lake City", "Oslo", 12), ("Oslo", "Rome", 2)]


def typed(text, **options):
    return read(text.replace("|", "\n"), options=ReadOptions(**options))


def written(template, edges):
    return "\n".join(template.format(*edge, at) for at, edge in enumerate(edges, start=1))


def edges_of(reading):
    return sorted(reading.instance.edges)


def brief(reading):
    return " ".join(f"{source}>{target}:{cost:g}" for source, target, cost in edges_of(reading))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_each_real_layout_is_read_rightly_or_its_cause_is_told(row):
    try:
        instance = read_file(REAL / row["file"]).instance
    except InputError as error:
        assert row["file"] in TOLD and row["or_message_with"] in str(error)
    else:
        is_right = facts(instance) == {name: row[name] or value for name, value in facts(instance).items()}
        assert is_right or (row["file"] in TOLD and row["or_message_with"] in " ".join(instance.warnings))


@pytest.mark.parametrize("edges", [NAMED, NUMBERED, PHRASES], ids=["letters", "numbers", "phrases"])
@pytest.mark.parametrize(
    "template",
    [
        *(
            f"{bullet}{{0}} → {{1}} ({{2}})"
            for bullet in ("•", "▸ ", "✔️ ", "🔹", "o\t", "\uf0a7\t", "→ ", "-", "§", "👉 ")
        ),
        *(f"{{0}} {arrow} {{1}}: {{2}}" for arrow in ("⇨", "⟹", "➡️", "~>", "»", "──▶", "⮕", "👉", "=>>", "nach")),
        "Edge {0} -> {1} — cost {2}",
        "Edge {3}: {0} -> {1} has length {2} metres",
        "[{3}] {0} -> {1} @ {2}",
        "({3}) road: {0} => {1}, toll {2} EUR",
        "{0} to {1} takes {2}",
        "Flight from {0} to {1} costs ${2}.",
        "It costs {2} to go from {0} to {1}",
        "To {1} from {0}: {2}",
        "{1} is reached from {0} for {2}",
        "Source: {0}, Target: {1}, Weight: {2}",
        "from={0}; to={1}; minutes={2}",
        "addEdge({0}, {1}, {2});",
        "edge({0},{1},{2}).",
        "({0}, {1}) -> {2}",
        "<{0}, {1}, {2}>",
        "{0} --[{2}]--> {1}",
        "{0} --{2}km--> {1}",
        "{0}->{1} {2}m",
        "{0} -> {1} ({2}) -> NULL",
        "\u200e{0}\u200b → {1}\u2060: {2}\u202c",
    ],
)
def test_what_every_line_has_at_one_place_is_decoration(template, edges):
    assert edges_of(read(written(template, edges))) == sorted(edges)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("Room 1 -> Room 2: 4|Room 2 -> Room 3: 5", "Room 1>Room 2:4 Room 2>Room 3:5"),
        ("Walk Room 1 -> Room 2 takes 4|Walk Room 2 -> Room 3 takes 5", "Room 1>Room 2:4 Room 2>Room 3:5"),
        (
            "Plant 1 -> Shop 1: 4|Plant 1 -> Shop 2: 5|Plant 2 -> Shop 1: 6",
            "Plant 1>Shop 1:4 Plant 1>Shop 2:5 Plant 2>Shop 1:6",
        ),
        ("A Street -> B Street for 4|B Street -> C Street for 5", "A Street>B Street:4 B Street>C Street:5"),
        ("@a -> @b for 4|@b -> @c for 5", "@a>@b:4 @b>@c:5"),
        ("•s → a (1)|•s → b (2)", "s>a:1 s>b:2"),
        ("Go a -> t for 1|Go b -> t for 2|Go c -> a for 3", "a>t:1 b>t:2 c>a:3"),
        ("E a b 4|E b c 5|E a c 6", "a>b:4 a>c:6 b>c:5"),
        ("node a|node b|node c|edge a b 4|edge b c 5", "a>b:4 b>c:5"),
        ("Node 0: 1, 2|Node 1: 2|Node 2: 0", "0>1:1 0>2:1 1>2:1 2>0:1"),
        ("adj[0] = 1 2|adj[1] = 2|adj[2] = 0", "0>1:1 0>2:1 1>2:1 2>0:1"),
        ("A -> B -> C -> None|B -> C -> None|C -> None", "A>B:1 A>C:1 B>C:1"),
        ("a -> b -> t|c -> b -> t", "a>b:1 b>t:1 c>b:1"),
        ("3|0 1 2 -999|1 2 -999|2 -999", "0>1:1 0>2:1 1>2:1"),
        ("1 2 5 3 7|2 3 9|3 1 8", "1>2:5 1>3:7 2>3:9 3>1:8"),
        ("3|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("1|3 2|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("2 3|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("3|2|a -> b 5|b -> c 7", "a>b:5 b>c:7"),
        ("3 2|a -> b 5|b -> c 7", "a>b:5 b>c:7"),
        ("n = 3|m = 2|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("Number of nodes: 3|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("3 nodes, 2 edges|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("My small graph of roads|3 2|1 2 5|2 3 7", "1>2:5 2>3:7"),
        ("1 2 5|2 3 7|0 0 0", "1>2:5 2>3:7"),
        ("5, 4, 0|1, 3, 37|2, 3, 96|3, 2, 19|0, 2, 61|0, 3, 33", "0>2:61 0>3:33 1>3:37 2>3:96 3>2:19"),
        ("3|A 0 0|B 10 5|C 20 0|2|A B 5|B C 7", "A>B:5 B>C:7"),
        ("3|0 1.5 2.5|1 7.5 3.5|2 9.5 4.5|2|0 1 5|1 2 7", "0>1:5 1>2:7"),
        ("1 Ash|2 Elm|3 Oak||1 2 5|2 3 7", "Ash>Elm:5 Elm>Oak:7"),
        ("1, Ash|2, Elm|3, Oak|1 -> 2: 5|2 -> 3: 7", "Ash>Elm:5 Elm>Oak:7"),
        ("Nodes:|1, Ash|2, Elm|Edges:|1, 2, 5", "Ash>Elm:5"),
        ("3|A B C|A B 5|B C 7", "A>B:5 B>C:7"),
        ("A, B, C|A -> B 5|B -> C 7", "A>B:5 B>C:7"),
        ("3|A 9999 29 9999|B 29 9999 16|C 9999 16 9999", "A>B:29 B>A:29 B>C:16 C>B:16"),
        ("Input: n = 3, times = [[1,2,5],[2,3,7]], k = 2", "1>2:5 2>3:7"),
        ("3|Ash|Elm|Old Oak|0 1 5|1 2 7", "Ash>Elm:5 Elm>Old Oak:7"),
        ("F1,F2,F3|S1,S2,S3|F1,S1,5|F2,S2,7|F3,S3,1", "F1>S1:5 F2>S2:7 F3>S3:1"),
        ("3|450 170 A|370 160 B|390 250 C|3|A B|B C|C A", "A>B:1 B>C:1 C>A:1"),
        ("vertices A, B, C;|A -> B 5|B -> C 7", "A>B:5 B>C:7"),
        ("Rantis,'Abud,4|'Abud,Ni'lin,2", "'Abud>Ni'lin:2 Rantis>'Abud:4"),
        ("2 2 5 3 9|1 3 7|0", "1>2:5 1>3:9 2>3:7"),
        ("3|0 2 1 2|1 1 2|2 0", "0>1:1 0>2:1 1>2:1"),
        ("(2, 2), (3, 1)|(1, 3)|(1, 1), (2, 3)", "1>2:2 1>3:1 2>1:3 3>1:1 3>2:3"),
        ("4 1|0 5 - -|- 0 7 -|- - 0 2|1 - - 0", "1>2:5 2>3:7 3>4:2 4>1:1"),
        ("Homework 2|Consider this network.|From|To|Cost|S|U|2,5|U|New York|10|Pairs: (S, U)", "S>U:2.5 U>New York:10"),
        ("From|To|Toll|Minutes|1|2|4|9|2|3|5|8", "1>2:4 2>3:5"),
        ("Edges:|•||S → U – cost 2||•||U → V – cost 10||●|Pairs|– S → V", "S>U:2 U>V:10"),
        ("4|0 5 0 0|0 0 7 0|0 0 0 2|1 0 0 0|0 3", "1>2:5 2>3:7 3>4:2 4>1:1"),
        (",5,,|,,7,|,,,2|1,,,", "1>2:5 2>3:7 3>4:2 4>1:1"),
        ("Lund: 12 Dalby|Lund: 9 Sodra Sandby|Dalby: 7 Lund", "Dalby>Lund:7 Lund>Dalby:12 Lund>Sodra Sandby:9"),
        ("Roads:|```|a -> b 5|b -> c 7|```", "a>b:5 b>c:7"),
        ('Look at this.|~~~dot|digraph { a -> b [label="weight: 5"] }|~~~|Thanks', "a>b:5"),
        ("---|title: x|---|flowchart TD|a & b --> c & d", "a>c:1 a>d:1 b>c:1 b>d:1"),
        ("from,to,isOneWay,km|a,b,FALSE,5|b,c,TRUE,7", "a>b:5 b>a:5 b>c:7"),
    ],
)
def test_a_text_is_judged_as_a_whole(text, edges):
    reading = typed(text)
    assert brief(reading) == edges
    assert set(reading.instance.nodes) == {end for edge in reading.instance.edges for end in edge[:2]}


@pytest.mark.parametrize(
    "text",
    [
        ",A,B,C|A,0,,|B,4,0,|C,9,6,0",
        ",A,B,C|A,,4,9|B,,,6|C,,,",
        "A B C|A 0 4 9|B 0 6|C 0",
        "A B C|A 0|B 4 0|C 9 6 0",
        "A,0|B,4,0|C,9,6,0",
        ",A,B|B,4,|C,9,6",
        "0|4 0|9 6 0",
        "3|0|4 0|9 6 0",
        "0 4 9|0 6|0",
    ],
)
def test_a_triangle_of_distances_is_two_way(text):
    instance = typed(text).instance
    assert (len(instance.nodes), sorted(edge.cost for edge in instance.edges), instance.directed) == (
        3,
        [4, 6, 9],
        False,
    )


@pytest.mark.parametrize(
    "lines",
    [
        "Pair 1: s → t|Pair 2: s → v",
        "pair s t|pair s v",
        "Demand 1: (s, t)|Demand 2: (s, v)",
        "- Pair A: from s to t|- Pair B: from s to v",
        "Terminals: s, t, v",
        "Terminals: s t v",
        "Terminals = {s, t, v}",
        "Terminals: (s, t), (s, v)",
        "Terminals:|s|t|v",
        "Terminals:|s t|s v",
        "Root: s|Terminals: t and v",
        "Source: s|Targets: t, v",
        "Pairs: (s, t) and (s, v)",
        "Pairs: s -> t and s -> v.",
        "Pairs:|Anna will von s nach t, und Ben von s nach v.",
        "Pairs:|Pair 1: s -> t|Pair 2: s -> v",
    ],
)
@pytest.mark.parametrize("template", ["{0} -> {1}: {2}", "{0},{1},{2}", "•{0} to {1} takes {2}"])
def test_a_label_gives_pairs(lines, template):
    reading = typed(f"{written(template, NAMED)}|{lines}")
    assert (edges_of(reading), reading.instance.pairs) == (sorted(NAMED), (("s", "t"), ("s", "v")))


@pytest.mark.parametrize("template", ["{0} -> {1} {2}", "{0} {1} {2}", "{0},{1},{2}", "{0} to {1}: {2}"])
@pytest.mark.parametrize("gap", ["pairs:", ""])
def test_nodes_may_be_called_source_and_target(template, gap):
    edges = [("source", "target", 9), ("source", "a", 4), ("a", "target", 2)]
    pair = template.format("source", "target", "").rstrip(" ,:")
    reading = typed(f"{written(template, edges)}|{gap}|{pair}")
    assert (edges_of(reading), reading.instance.pairs) == (sorted(edges), (("source", "target"),))


@pytest.mark.parametrize(
    ("text", "line", "doubt"),
    [
        ("a -> b 1|b -> c 2|*a -> c 3", 3, "differ only by marks"),
        ("from,to|St. Ives,b|St Ives,c", 2, "differ only by marks"),
        ("0 6 1 3 0|6 0 2 4 1|1 2 9 5 3", 1, "Only three of its 5 numbers"),
        ("a b 1|b c 2|thanks", 3, "read as a node"),
        ("a b 1|b c 2|Root: a", 3, "needs both a source and a target"),
        ("Go a -> b cost 4 time 9|Go b -> c cost 5 time 8", 1, "'9' was left out"),
    ],
)
def test_a_line_unlike_the_others_is_in_doubt(text, line, doubt):
    assert doubt in typed(text).doubts[line]


@pytest.mark.parametrize(
    ("text", "patterns", "edges", "pairs"),
    [
        ("Le Mans to Rome takes 2,5", ["{source} to {target} takes {cost}"], "Le Mans>Rome:2.5", ""),
        ("9 x b a|8 y c b", ["{cost} {_} {target} {source}"], "a>b:9 b>c:8", ""),
        ("a/b/4/x|b/c/5/y|pairs:|a c", ["{source}/{target}/{cost}/{_}"], "a>b:4 b>c:5", "ac"),
        ("a b|b c|a c", ["{pairs 3}"], "a>b:1 b>c:1", "ac"),
        ("a b 1|b c 2|a wants c", ["{pairs} {source} wants {target}"], "a>b:1 b>c:2", "ac"),
        ("7 7 7|1 2 3|2 3 4", ["{ignored 1}"], "1>2:3 2>3:4", ""),
        ("3 2 7|1 2 3|2 3 4", ["{counts 1}"], "1>2:3 2>3:4", ""),
        ("a / 4 b / 5 c|b / 6 c|c", ["{source} / {cost} {target} ..."], "a>b:4 a>c:5 b>c:6", ""),
        ("1 = Ash|2 = Elm|1 2 5", ["{node} = {label}"], "Ash>Elm:5", ""),
        ("{a b} 4|{b c} 5", ["{{{source} {target}}} {cost}"], "a>b:4 b>c:5", ""),
        ("a b 1|b c 2||a c", ["{edges 4-}"], "a>b:1 a>c:1 b>c:2", ""),
    ],
)
def test_a_pattern_says_how_lines_are_read(text, patterns, edges, pairs):
    reading = typed(text, line=patterns)
    assert (brief(reading), " ".join(map("".join, reading.instance.pairs))) == (edges, pairs)


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("{source} {weight}", "has {weight}; the fields are"),
        ("{source} {cost}", "needs {source} and {target}"),
        ("{source} {source} {target}", "has a field twice"),
        ("{ignored}", "line numbers"),
        ("{source} flies {target}", "fits no line"),
        (7, "is text"),
    ],
)
def test_a_bad_pattern_is_refused(pattern, message):
    with pytest.raises(InputError, match=message):
        typed("a b 4", line=pattern)


def test_load_takes_a_pattern_and_warns_of_doubts(tmp_path):
    (file := tmp_path / "g.txt").write_text("4 a b\n5 b c\nThank you")
    with pytest.warns(UserWarning, match="Line 3: 'Thank you' was skipped, as it fits no pattern"):
        assert load(file, line="{cost} {source} {target}").total_cost == 9
    with warnings.catch_warnings(action="error"):
        assert load(file, line=["{cost} {source} {target}", "{ignored 3}"]).total_cost == 9


def test_a_workbook_gives_its_pairs_whichever_sheet_comes_first():
    edges = [["Here", "There", "Minutes"], ["a", "b", 4], ["b", "c", 5]]
    for sheets in (
        {"Demands": [["From", "To"], ["a", "c"]], "Roads": edges},
        {"Towns": [["a", "x"], ["b", "y"]], "Roads": edges, "OD pairs": [["a", "c"]]},
    ):
        instance = read(workbook(**sheets)).instance
        assert (instance.total_cost, instance.pairs) == (9, (("a", "c"),))


def test_a_formula_without_a_result_matters_only_as_a_name_or_a_cost():
    assert read(workbook(Edges=[["From", "To", "Cost", "Twice"], ["a", "b", 4, "=2*C2"]])).instance.total_cost == 4
    for rows in (
        [["a", "b", 4], ["b", "c", "=C1"]],
        [["From", "To", "Toll"], ["a", "b", "=1+1"]],
        [["a", "b"], ["=B1", "c"]],
    ):
        with pytest.raises(InputError, match=r"Row 2: the cell [AC]2 holds a formula"):
            read(workbook(Edges=rows))


WORDS = [
    "a",
    "b",
    "w",
    "c",
    "to",
    "From",
    "cost",
    "km",
    "v1",
    "Oslo",
    "e",
    "1",
    "20",
    "2.5",
    "4km",
    "1e3",
    "and",
    "x_1",
]
MARKS = [" ", " ", " -> ", "->", ": ", ", ", ",", " - ", "-", " (", ")", ". ", " <-> ", "=", "; "]


@settings(max_examples=300)
@given(
    st.lists(st.tuples(st.sampled_from(WORDS), st.sampled_from(MARKS)), min_size=2, max_size=5),
    st.sampled_from([*FORMS]),
)
def test_a_line_read_by_its_like_is_read_as_by_the_grammar(parts, form):
    def parse(line):
        return FORMS[form](tokens_of(undecorated(line)))

    line = "".join(word + mark for word, mark in parts).rstrip(" ,;")
    assert AlikeLines(parse).read(line) in (None, parse(line))
