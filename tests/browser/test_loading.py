import csv
import io
import json
import re
import shlex
from itertools import pairwise

from playwright.sync_api import expect

import dsf_core
from dsf_core.formats import ReadOptions, instance_from_json, read
from dsf_core.generators import GENERATORS
from dsf_core.text import number
from tests.browser.driver import PLAYER, go_by_menu, serious_problems
from tests.browser.graph_page import GraphPage
from tests.browser.harness import wait_until_idle
from tests.support import DATA, needs_data

ROADS = b"From;To;Length;Toll\n007;NA;2,5;9\nNA;c;4;1\nNA;c;3;8\nc;c;1;1\n"
HOSTILE = ["<img src=x onerror=window.ran=1>", "</script>", "**a**", "$x$", "=1+1"]


def test_preview_choices_failures_and_undo(page, server):
    graph = GraphPage(page, server)
    graph.tool("Clear")
    page.mouse.click(*graph.spot(0.5, 0.5))
    page.keyboard.type("mine\n")

    graph.upload("bad.csv", b"from,to,cost\na,b,1\nb,c,-2\n")
    expect(graph.dialog).to_contain_text("the edge b → c has the negative cost -2")
    expect(page.get_by_role("button", name="Use this graph")).to_be_disabled()
    graph.upload("unclear.csv", b"from;to;cost\na;b;1,234\n")
    expect(graph.dialog.get_by_role("alert")).to_contain_text("1,234")
    graph.choose("Decimal mark", "Comma")
    expect(graph.dialog).to_contain_text("a → b (1.234)")
    page.get_by_role("button", name="Close").click()
    expect(graph.dialog).to_be_hidden()
    assert graph.drawn() == (["mine"], {})
    assert [node["id"] for node in graph.saved()["nodes"]] == ["mine"]

    graph.upload("roads.csv", ROADS)
    for fact in ("From 'Length'; 5.5 in all", "Directed, assumed", "Merged 1 parallel edge", "Dropped 1 self-loop"):
        expect(graph.dialog).to_contain_text(fact)
    graph.choose("Cost", "Toll")
    expect(graph.dialog).to_contain_text("From 'Toll'; 10 in all")
    graph.upload("lost.csv", b"source,target\n007,z\n", "Pairs from")
    expect(graph.dialog).to_contain_text("the pair (007, z) uses the unknown node 'z'")
    graph.upload("trips.csv", b"source,target\n007,c\nc,NA\n", "Pairs from")
    expect(graph.dialog).to_contain_text("No path for (c, NA)")
    assert graph.drawn() == (["mine"], {})
    graph.use("roads")
    assert graph.drawn() == (["007", "NA", "c"], {("007", "NA"): 9, ("NA", "c"): 1})

    graph.press("Generate")
    graph.choose("Family", "Figure 2")
    crossbar = GENERATORS["figure-2"].make()
    expect(graph.dialog).to_contain_text(f"{len(crossbar.nodes)} nodes, {len(crossbar.edges)} edges")
    graph.use(crossbar.name)
    assert instance_from_json(graph.saved()) == crossbar
    graph.tool("Undo")
    assert graph.saved()["pairs"] == [["007", "c"], ["c", "NA"]]
    graph.tool("Undo")
    assert graph.drawn() == (["mine"], {})


def test_names_show_as_typed_and_run_nowhere(page, server):
    graph = GraphPage(page, server)
    edges = [{"source": u, "target": v, "cost": 1} for u, v in pairwise(HOSTILE)]
    title = " ".join(HOSTILE)
    document = {"format": "dsf-instance", "name": title, "description": title, "edges": edges, "pairs": [HOSTILE[::-4]]}
    graph.press("Upload or paste")
    graph.dialog.get_by_text("Paste", exact=True).click()
    page.get_by_label("Graph as text").fill(json.dumps(document))
    graph.press("Preview")
    for name in HOSTILE:
        expect(graph.dialog.locator(".st-key-preview")).to_contain_text(name)
    assert graph.dialog.locator("img, .katex").count() == 0
    graph.use(title)

    expect(page.locator(".st-key-graph-about")).to_have_text(title)
    expect(graph.verdict).to_contain_text(f"No path for (=1+1, {HOSTILE[0]})")
    assert graph.drawn()[0] == HOSTILE
    graph.click(HOSTILE[0])
    expect(graph.hint).to_contain_text(f"rename {HOSTILE[0]}")
    expect(graph.cell("From of edge 1")).to_have_value(HOSTILE[0])
    saved = {title: graph.download(title) for title in ("CSV", "GraphML", "DOT")}
    assert all(list(read(file).instance.nodes) == HOSTILE for file in saved.values())
    assert not any(cell.startswith("=") for row in csv.reader(io.StringIO(saved["CSV"].decode())) for cell in row)

    graph.tool("Clear")
    graph.tab("Earlier")
    graph.press(title)
    graph.cell("Directed").uncheck()
    graph.press("Step through it")
    assert any(HOSTILE[0] in caption for caption in graph.step_to_the_end())
    assert page.locator("img[src=x]").count() == 0
    assert page.evaluate("window.ran") is None


def test_a_graph_too_large_to_draw_is_edited_in_the_tables(page, server):
    graph = GraphPage(page, server)
    graph.upload("chain.csv", "".join(f"n{place},n{place + 1},1\n" for place in range(400)).encode())
    expect(graph.dialog).to_contain_text("401 nodes")
    graph.use("chain")
    expect(page.locator(".dsf-too-large")).to_contain_text("401 nodes and 400 edges, this graph is too large to draw")
    graph.cell("Find a node among the edges").fill("n399")
    graph.enter("Cost of edge 400", "8")
    graph.add("pair", Source="n400", Target="n0")
    expect(graph.verdict).to_contain_text("No path for (n400, n0)")
    graph.reload()
    instance = instance_from_json(graph.saved())
    assert (instance.total_cost, instance.edges[-1], instance.positions) == (407, ("n399", "n400", 8), {})


@needs_data
def test_sioux_falls_is_stepped_through_with_both_algorithms(page, server):
    file = DATA / "roads" / "siouxfalls_20.json"
    instance = dsf_core.load(file)
    graph = GraphPage(page, server)
    graph.upload(file.name, file.read_bytes())
    expect(graph.dialog).to_contain_text("76 edges")
    graph.use(instance.name)
    go_by_menu(page, "Greedy")
    page.locator(".dsf-player").wait_for()
    for algorithm, title in (("star-tree", "Star-trees"), ("sublinear", "Sublinear")):
        if algorithm == "sublinear":
            page.evaluate(f"{PLAYER}.deck.former = true")
            graph.choose("Algorithm", title)
            page.wait_for_function(f"document.querySelector('.dsf-player') && !{PLAYER}.deck.former")
        cost = number(dsf_core.solve(instance, algorithm=algorithm).cost)
        assert graph.step_to_the_end()[-1].startswith(f"The answer costs {cost}.")


def test_typed_edges_and_pairs_are_pasted_and_a_doubt_offers_the_other_reading(page, server):
    graph = GraphPage(page, server)
    graph.press("Upload or paste")
    graph.dialog.get_by_role("radio", name="Paste").click()
    box = graph.dialog.get_by_label("Graph as text")
    box.fill(box.get_attribute("placeholder"))
    graph.press("Preview")
    expect(graph.dialog).to_contain_text("2 pairs: (A, C) and (A, D)")

    box.fill("0 1 2\n1 3\n2 1 3\n3 0")
    graph.press("Preview")
    expect(graph.dialog).to_contain_text("6 edges: 0 → 1 (1), 0 → 2 (1)")
    graph.press("Read it as an edge on every line instead")
    expect(graph.dialog).to_contain_text("4 edges: 0 → 1 (2)")


def test_a_pasted_slide_is_shown_line_by_line_and_mended_in_place(page, server):
    graph = GraphPage(page, server)
    graph.press("Upload or paste")
    graph.dialog.get_by_role("radio", name="Paste").click()
    graph.dialog.get_by_label("Graph as text").fill("- **A → B**: 2\n- C → B (3\nSee you -> (\nTerminal pairs:\nA → C")
    graph.press("Preview")
    lines, use = page.locator(".dsf-reading li[data-role]"), page.get_by_role("button", name="Use this graph")
    expect(lines.first).to_contain_text("not understood")
    expect(use).to_be_disabled()
    graph.dialog.get_by_label("Line 2", exact=True).fill("C → B (3)")
    page.keyboard.press("Enter")
    graph.press("Restore line 2")
    expect(lines.first).to_contain_text("Line 2, ")
    graph.dialog.get_by_label("Line 2", exact=True).fill("C → B (4)")
    page.keyboard.press("Enter")
    expect(lines.first).to_contain_text("See you")
    graph.press("Skip line 3")
    expect(lines.nth(1)).to_contain_text("edgeC to B, cost 4")
    expect(lines.last).to_contain_text("pairA to C")
    expect(page.locator(".dsf-reading canvas")).to_be_visible()
    assert serious_problems(page) == []
    graph.press("Read it as undirected")
    expect(graph.dialog).to_contain_text("Undirected, as you chose")
    graph.use("Pasted graph")
    assert graph.drawn()[1] == {("A", "B"): 2, ("C", "B"): 4}


def test_three_clicks_correct_a_kind_of_line_and_neither_an_edit_nor_esc_loses_that(page, server):
    graph, text = GraphPage(page, server), "7 / Elm / Ash / r1\n2 / Oak / Elm / r9\n9 / Oak / Ash / r4"
    graph.press("Upload or paste")
    graph.dialog.get_by_role("radio", name="Paste").click()
    box, group = graph.dialog.get_by_label("Graph as text"), page.locator(".dsf-line-group")
    box.fill(text)
    graph.press("Preview")
    for word in ("Ash", "Elm", "7"):
        group.locator(".dsf-line-words").get_by_role("button", name=word).click()
    expect(graph.dialog).to_contain_text("3 edges: Ash → Elm (7), Elm → Oak (2), Ash → Oak (9)")
    assert serious_problems(page) == []
    flag, pattern = shlex.split(graph.dialog.get_by_test_id("stCode").inner_text())
    assert flag == "--line" and read(text, options=ReadOptions(line=pattern)).instance.total_cost == 18

    box.fill(f"1 / Ash / Yew / r0\n{text}\n\nYew wants Oak")
    for _ in range(2):
        page.keyboard.press("Escape")
    expect(graph.dialog).to_be_hidden()
    graph.press("Upload or paste")
    expect(box).to_have_value(re.compile("Yew wants Oak$"))
    last = group.filter(has_text="Line 6")
    last.get_by_role("combobox").select_option("pairs")
    for word in ("Yew", "Oak"):
        last.locator(".dsf-line-words").get_by_role("button", name=word).click()
    expect(graph.dialog).to_contain_text("1 pair: (Yew, Oak)")
    graph.use("Pasted graph")
    assert graph.drawn()[1] == {("Yew", "Ash"): 1, ("Ash", "Elm"): 7, ("Elm", "Oak"): 2, ("Ash", "Oak"): 9}


def test_the_user_says_which_column_is_what_and_a_page_offers_the_undirected_graph(page, server):
    graph = GraphPage(page, server)
    graph.upload("roads.csv", b"Road,Here,There,Toll\nr1,a,b,2\nr2,c,b,3\n")
    graph.choose("Target column", "There")
    expect(page.get_by_role("listbox")).to_have_count(0)
    wait_until_idle(page)
    graph.choose("Source column", re.compile("^Here"))
    expect(graph.dialog).to_contain_text("a → b (2), c → b (3)")
    graph.use("roads")
    graph.add("pair", Source="a", Target="c")
    expect(graph.verdict).to_contain_text("or untick Directed")
    graph.synced()
    go_by_menu(page, "Compare")
    graph.press("Make the graph undirected")
    expect(page.locator(".dsf-words h2")).to_have_text("The optimum is 5")
