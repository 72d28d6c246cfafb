import json
import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from dsf_core.formats import instance_from_json, instance_to_json, load
from dsf_core.samples import samples
from tests.browser.driver import go_by_menu, serious_problems
from tests.browser.graph_page import EDITOR, GraphPage
from tests.browser.harness import wait_until
from tests.support import RELEASED, brute_force_optima

SPOTS = {"a": (0.15, 0.25), "b": (0.15, 0.75), "hub": (0.5, 0.5), "d": (0.85, 0.25), "e": (0.85, 0.75)}
COSTS = {("a", "hub"): 2, ("b", "hub"): 3, ("hub", "d"): 1, ("hub", "e"): 4.5, ("a", "d"): 12, ("b", "e"): 10}


def draw_two_nodes(graph):
    graph.tool("Clear")
    for name in "ab":
        graph.page.mouse.click(*graph.spot(*SPOTS[name]))
    graph.drag(graph.node("a"), graph.node("b"))


def test_draw_undo_redo_reload_and_step_through(page, server, new_page):
    graph = GraphPage(page, server)
    graph.tool("Clear")
    expect(graph.hint).to_have_text("Click empty space to add a node.")
    for name, spot in SPOTS.items():
        page.mouse.click(*graph.spot(*spot))
        page.keyboard.type(f"{name}\n")
    assert graph.node("hub") == pytest.approx(graph.spot(*SPOTS["hub"]), abs=2)

    graph.tool("Mark pairs")
    graph.click("a", "d", "b", "e", "e", "a")
    expect(graph.verdict).to_contain_text("No path for (a, d), (b, e) and 1 more")
    graph.tool("Draw")
    for (source, target), cost in COSTS.items():
        graph.drag(graph.node(source), graph.node(target))
        page.keyboard.type(str(cost))
    graph.press("Step through it")
    expect(graph.hint).to_contain_text("No path for (e, a)")
    graph.tool("Mark pairs")
    graph.click("e", "a")
    expect(graph.verdict).to_have_text("Every pair has a path.")
    assert graph.drawn() == (list(SPOTS), COSTS)

    graph.tool("Move")
    graph.drag(graph.node("hub"), graph.spot(0.4, 0.5))
    assert graph.node("hub") == pytest.approx(graph.spot(0.4, 0.5), abs=2)
    page.keyboard.press("Delete")
    without_hub = (["a", "b", "d", "e"], {("a", "d"): 12, ("b", "e"): 10})
    assert graph.drawn() == without_hub
    graph.tool("Undo")
    assert graph.drawn() == (list(SPOTS), COSTS)
    page.keyboard.press("Control+Shift+Z")
    assert graph.drawn() == without_hub
    page.keyboard.press("Control+z")
    before = graph.saved()

    graph.reload()
    assert graph.drawn() == (list(SPOTS), COSTS)
    assert graph.saved() == before
    assert "hub" not in GraphPage(new_page(), server).drawn()[0]

    graph.tool("Tidy")
    expect(page.get_by_role("button", name="Undo")).to_be_enabled()
    assert graph.saved()["nodes"] != before["nodes"]
    graph.enter("Cost of edge 1", "2.25")
    graph.press("Step through it")
    before["edges"][0]["cost"] = 2.25
    assert brute_force_optima(instance_from_json(before))[-1] == 10.75
    expect(page).to_have_url(re.compile("/reductions"))
    go_by_menu(page, "Greedy")
    expect(page.locator(".st-key-player_greedy canvas")).to_be_visible()
    assert graph.step_to_the_end()[-1].startswith("The answer costs 10.75.")


def test_a_click_on_empty_space_that_ends_typing_adds_no_node(page, server):
    graph = GraphPage(page, server)
    draw_two_nodes(graph)
    empty = graph.spot(0.6, 0.5)
    page.keyboard.type("7")
    page.mouse.click(*empty)
    assert graph.drawn() == (["a", "b"], {("a", "b"): 7})
    graph.click("b")
    page.keyboard.type("bay")
    page.mouse.click(*empty)
    graph.cell("Cost of edge 1").fill("8")
    page.mouse.click(*empty)
    assert graph.drawn() == (["a", "bay"], {("a", "bay"): 8})
    graph.enter("Cost of edge 1", "9")
    page.mouse.click(*empty)
    assert graph.drawn() == (["a", "bay", "b"], {("a", "bay"): 9})


def test_drawing_by_touch(new_page, server):
    page = new_page(has_touch=True, is_mobile=True, viewport={"width": 1024, "height": 768})
    graph = GraphPage(page, server)
    device = page.context.new_cdp_session(page)

    def swipe(*fingers):
        for kind, share in (("touchStart", 0), ("touchMove", 0.3), ("touchMove", 0.6), ("touchMove", 1)):
            points = [{"x": x + share * (u - x), "y": y + share * (v - y)} for (x, y), (u, v) in fingers]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    page.get_by_role("button", name="Clear").tap()
    expect(graph.hint).to_contain_text("Tap empty space")
    for across in (0.2, 0.8):
        page.touchscreen.tap(*graph.spot(across, 0.5))
    swipe((graph.node("a"), graph.node("b")))
    page.touchscreen.tap(*graph.spot(0.5, 0.5))
    expect(graph.cell("Cost of the edge")).to_be_focused()
    page.keyboard.insert_text("7")
    page.touchscreen.tap(*graph.spot(0.5, 0.2))
    assert graph.drawn() == (["a", "b"], {("a", "b"): 7})
    page.get_by_role("button", name="Mark pairs").tap()
    for name in "ab":
        page.touchscreen.tap(*graph.node(name))
    expect(graph.verdict).to_have_text("Every pair has a path.")

    page.get_by_role("button", name="Draw").tap()
    width = graph.node("b")[0] - graph.node("a")[0]
    swipe((graph.spot(0.2, 0.8), graph.spot(0.4, 0.8)), (graph.spot(0.8, 0.8), graph.spot(0.6, 0.8)))
    assert graph.node("b")[0] - graph.node("a")[0] < 0.9 * width
    assert graph.drawn() == (["a", "b"], {("a", "b"): 7})


def test_tables_and_canvas_edit_one_graph_and_name_each_culprit(page, server):
    graph = GraphPage(page, server)
    draw_two_nodes(graph)
    page.keyboard.type("-3\n")
    expect(graph.hint).to_contain_text("Edge a → b has the negative cost -3")
    expect(graph.cell("Cost of the edge")).to_have_value("-3")
    graph.enter("Cost of the edge", "3")
    expect(graph.cell("Cost of edge 1")).to_have_value("3")

    for name in ("007", "NA"):
        graph.add("node", Name=name)
    graph.enter("Name of node 1", "NA")
    expect(graph.hint).to_have_text("There is already a node named 'NA'.")
    graph.enter("Name of node 1", "start")
    graph.add("edge", From="007", To="7", Cost="2,5")
    expect(graph.hint).to_contain_text("Edge 007 → 7 uses the unknown node '7'")
    graph.add("edge", To="NA")
    graph.enter("Cost of edge 1", "cheap")
    expect(graph.hint).to_contain_text("Edge start → b has the cost 'cheap', which is not a number")
    graph.synced()
    expect(graph.cell("Cost of edge 1")).to_have_value("cheap")
    assert graph.drawn() == (["start", "b", "007", "NA"], {("start", "b"): 3, ("007", "NA"): 2.5})

    graph.add("pair", Source="NA", Target="007")
    expect(graph.verdict).to_contain_text("No path for (NA, 007)")
    graph.enter("k", "2")
    expect(graph.hint).to_have_text("k = 2 is too large: the graph has only 1 pair.")
    graph.enter("k", "1")
    graph.cell("Directed").uncheck()
    expect(graph.verdict).to_have_text("Every pair has a path.")
    graph.enter("Name", "Two roads")
    instance = instance_from_json(graph.saved())
    assert (instance.name, instance.directed, instance.k, instance.pairs) == ("Two roads", False, 1, (("NA", "007"),))

    graph.press("Pick reachable pairs for me")
    expect(graph.hint).to_contain_text("Picked 2 pairs")
    assert sorted(graph.saved()["pairs"]) == [["007", "NA"], ["start", "b"]]
    graph.tool("Undo")
    assert instance_from_json(graph.saved()) == instance

    for tab in ("Edges", "Earlier"):
        graph.tab(tab)
        assert serious_problems(page) == []


def test_a_sample_keeps_its_nature_and_spares_the_drawing(page, server):
    graph = GraphPage(page, server)
    draw_two_nodes(graph)
    graph = GraphPage(page, server, "?sample=any_depot")
    original = samples()["any_depot"].instance
    assert graph.drawn()[0] == list(original.nodes)

    graph.enter("Cost of edge 1", "99")
    graph.tab("Setpairs")
    graph.enter("Target of pair 1", ", ".join(original.nodes[:3]))
    expected = instance_to_json(original)
    expected["edges"][0]["cost"] = 99
    expected["setpairs"][0][1] = list(original.nodes[:3])
    assert {**graph.saved(), "nodes": None} == {**expected, "nodes": None}

    graph.tab("Earlier")
    graph.press("Untitled 2 nodes, 1 edge")
    assert graph.drawn() == (["a", "b"], {("a", "b"): 1})
    graph.press("Samples")
    expect(graph.dialog).to_contain_text(samples()["ring_road"].teaches)
    graph.press(samples()["ring_road"].instance.name)
    expect(graph.cell("Name")).to_have_value(samples()["ring_road"].instance.name)
    expect(graph.dialog).to_be_hidden()
    page.evaluate("localStorage.setItem('dsf-drawing:damaged', '{')")
    graph.reload()
    expect(graph.cell("Name")).to_have_value(samples()["ring_road"].instance.name)
    graph = GraphPage(page, server)
    assert graph.drawn() == (["a", "b"], {("a", "b"): 1})

    load_many = (
        "for (let n = 0; n < 25; n++) session.open({ ...session.graph, id: `${n}`, name: `x${n}`, edited: false })"
    )
    page.evaluate(f"() => {{ const {{ session }} = {EDITOR}; {load_many} }}")
    graph.tab("Earlier")
    expect(page.locator(".dsf-earlier b")).to_have_count(19 + 2)
    assert {"Untitled", original.name} < set(page.locator(".dsf-earlier b").all_text_contents())


def test_edits_outlast_lost_and_late_messages(page, server):
    held, link = [], {"up": True}

    def relay(socket):
        link["server"] = socket.connect_to_server()
        socket.on_message(lambda message: link["server"].send(message) if link["up"] else held.append(message))

    page.route_web_socket(re.compile("_stcore/stream"), relay)
    graph = GraphPage(page, server)
    link["up"] = False
    draw_two_nodes(graph)
    page.keyboard.type("4")
    link["up"] = True
    graph.synced()
    assert held
    page.evaluate(
        "new MutationObserver(() => (window.reran = true))"
        ".observe(document.body, { subtree: true, attributeFilter: ['data-test-script-state'] })"
    )
    for message in reversed(held):
        link["server"].send(message)
    page.wait_for_function("window.reran")
    graph.synced()
    page.keyboard.type("2\n")
    assert instance_from_json(graph.saved()).edges == (("a", "b", 42),)


def test_an_edit_beyond_the_servers_message_limit_is_explained_and_not_sent(page, fresh_server):
    sockets = []
    page.on("websocket", lambda socket: sockets.append(socket))
    graph = GraphPage(page, fresh_server(env={"STREAMLIT_SERVER_MAX_WIDGET_STATE_SIZE": "1"}))
    names = [f"{number}{'é' * 500}" for number in range(400)]  # Under 1 MB in letters, and over it in bytes.
    edges = [{"source": a, "target": b, "cost": 1} for a, b in pairwise(names)]
    content = {"format": "dsf-instance", "version": 1, "name": "Long", "edges": edges, "pairs": [names[:2]]}
    graph.upload("long.json", json.dumps(content).encode())
    graph.use("Long")
    alarm = page.get_by_text("over 0.99 MB, too much to send back")
    expect(alarm).to_be_hidden()
    graph.enter("Cost of edge 1", "77")
    expect(alarm).to_be_visible()
    assert graph.saved()["edges"][0]["cost"] == 1
    draw_two_nodes(graph)
    expect(alarm).to_be_hidden()
    assert len(graph.saved()["nodes"]) == 2
    assert len(sockets) == 1


def test_other_pages_get_the_last_edit_and_survive_a_reload(page, server):
    lost, link = [], {"up": True}

    def relay(socket):
        upstream = socket.connect_to_server()
        socket.on_message(lambda message: upstream.send(message) if link["up"] else lost.append(message))

    page.route_web_socket(re.compile("_stcore/stream"), relay)
    graph = GraphPage(page, server)
    draw_two_nodes(graph)
    graph.add("pair", Source="a", Target="b")
    graph.synced()
    graph.tab("Edges")
    link["up"] = False
    graph.enter("Cost of edge 1", "77")
    wait_until(lambda: lost, page)
    link["up"] = True
    go_by_menu(page, "Greedy")
    for _ in range(2):
        page.wait_for_function("document.querySelector('.dsf-player')?.player.deck.scene.edges[0].label === '77'")
        assert graph.step_to_the_end()[-1].startswith("The answer costs 77.")
        expect(page.locator(".st-key-graph-keeper")).to_have_css("display", "none")
        page.reload()


def test_a_drawing_kept_by_the_first_release_opens_whole(page, server):
    kept = json.loads((RELEASED / "browser_storage.json").read_text(encoding="utf-8"))
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate("kept => Object.assign(localStorage, kept)", kept)
    opened = instance_from_json(GraphPage(page, server).saved())
    saved = load(RELEASED / "roads.json")
    assert opened.edges == (("Gare é", "hub", 6), *saved.edges[1:])
    for part in ("nodes", "pairs", "k", "name", "description"):
        assert getattr(opened, part) == getattr(saved, part)
    assert opened.positions["alone"] == (112, 14)
