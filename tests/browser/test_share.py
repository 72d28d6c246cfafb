import re
import sys
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
import segno
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

import dsf_core
from dsf_core.options import Options
from dsf_core.samples import sample
from dsf_core.share import Shared, decode_link, encode_link
from dsf_core.view.runs.walkthrough import walk_through
from tests.browser.driver import PLAYER, title
from tests.browser.harness import PATIENCE_SECONDS, WINDOW, wait_until_idle
from tests.support import RELEASED, random_instance

SOURCE, MIDDLE, TARGET = "</script>**a**", "<img src=x onerror=alert(1)>", "$x$ 東京 &step=1"
HOSTILE = dsf_core.Instance.build(
    [(SOURCE, MIDDLE, 1), (MIDDLE, TARGET, 2), (SOURCE, TARGET, 9), ("c", MIDDLE, 1)],
    [(SOURCE, TARGET), ("c", TARGET)],
    name="<b>Mine</b>",
)


def address(server, shared):
    return f"{server.url}/{shared.page}?link={encode_link(shared)}"


def open_menu(page):
    expect(page.locator(".dsf-player")).to_be_visible()
    wait_until_idle(page)
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_label("Link to this step")).to_have_value(re.compile("link="))


def shared_in(link):
    return decode_link(parse_qs(urlsplit(link).query)["link"][0])


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value


def test_the_qr_code_follows_the_step_and_neither_moves_nor_renews_the_downloads(page, fresh_server):
    server = fresh_server(command=[sys.executable, Path(__file__).with_name("reachable_dsf.py"), "app", "--no-browser"])
    messages = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda message: messages.append(message)))
    page.set_viewport_size(WINDOW)
    page.goto(f"{server.url}/greedy")
    open_menu(page)
    code, button = page.get_by_alt_text("QR code"), page.get_by_role("button", name="GraphML")
    below_the_link = (
        "one => one.getBoundingClientRect().y - document.querySelector('.dsf-share').getBoundingClientRect().y"
    )

    def expect_code(host, step):
        place = f"http://{host}:{urlsplit(server.url).port}/greedy?sample=lighthouse_bay&step={step}"
        wanted = segno.make_qr(place, error="l").svg_data_uri(light="white", border=4, omitsize=True)
        expect(code).to_have_attribute("src", wanted)
        expect(code).to_be_visible()

    gaps = [button.evaluate(below_the_link)]
    for step in ("problem", "answer"):
        page.evaluate(f"{PLAYER}.goTo('{step}')")
        gaps.append(button.evaluate(below_the_link))
        expect_code("192.0.2.7", step)
    wait_until_idle(page)
    expect(button).to_be_in_viewport(ratio=0.99)
    assert gaps == pytest.approx([button.evaluate(below_the_link)] * 3, abs=1)
    assert sum(b"Download the lesson" in message for message in messages) == 1

    page.get_by_role("combobox", name="network that the phones are on").click()
    page.get_by_role("option", name="Wi-Fi: 192.0.2.8").click()
    expect_code("192.0.2.8", "answer")
    page.get_by_role("button", name="Share").click()
    expect(code).to_be_hidden()
    open_menu(page)
    expect_code("192.0.2.8", "answer")


def test_a_link_opens_on_a_fresh_server_at_the_same_page_and_step(server, fresh_server, new_page, tmp_path):
    sender = new_page(permissions=["clipboard-read"])
    sender.add_init_script(
        "window.clipboard = navigator.clipboard; delete Navigator.prototype.clipboard"
    )  # Plain http.
    options = Options(level=3, time_limit=1e-6)
    sender.goto(address(server, Shared(HOSTILE, options, "greedy")))
    frames = walk_through(HOSTILE, replace(options, time_limit=None)).frames
    scan = next(frame for frame in frames if frame.kind == "root_scan")
    open_menu(sender)
    field = sender.get_by_label("Link to this step")
    expect(field).to_have_value(re.compile(r"&step=problem$"))
    sender.evaluate(f"{PLAYER}.goTo('i1-root-scan.2')")
    expect(field).to_have_value(re.compile(r"&step=i1-root-scan\.2$"))
    sender.get_by_role("button", name="Copy").click()
    expect(sender.get_by_text("Copied.")).to_be_visible()
    link = sender.evaluate("clipboard.readText()")
    assert link == field.input_value()
    assert shared_in(link).options == Options(level=3)

    answer = download(sender, "GraphML")
    assert answer.suggested_filename == "b-mine-b-answer.graphml"
    answer.save_as(tmp_path / "answer.graphml")
    assert sum(edge.cost for edge in dsf_core.load(tmp_path / "answer.graphml").edges) == 4
    download(sender, "Download the lesson").save_as(tmp_path / "lesson.html")

    receiver, other = new_page(), fresh_server()
    for url in (link.replace(server.url, other.url), f"{(tmp_path / 'lesson.html').as_uri()}#step=i1-root-scan.2"):
        receiver.goto(url)
        expect(receiver.locator(".dsf-player")).to_have_attribute("data-step", "i1-root-scan.2")
        expect(receiver.locator(".dsf-caption")).to_have_text(scan.inside[1].caption)
        assert receiver.locator("img[src=x]").count() == 0


def test_a_sample_comes_back_with_its_views_and_prints_from_the_app(server, page):
    chosen = sample("shared_bridge")
    views = {"detail": "Purchases only"}
    page.goto(address(server, Shared(chosen.instance, chosen.options, "greedy", 2, views)))
    expect(page.locator(".dsf-counter")).to_have_text("2 / 3")
    expect(page.get_by_role("combobox", name="Graph")).to_have_value(chosen.instance.name)
    expect(page.get_by_role("radio", name="Purchases only")).to_be_checked()
    expect(page).to_have_url(f"{server.url}/greedy?sample=shared_bridge&view.detail=Purchases+only&step=i1-buy")
    open_menu(page)
    assert shared_in(page.get_by_label("Link to this step").input_value()).settings == views
    page.keyboard.press("Escape")

    page.evaluate("window.print = () => { window.printed = true }; 0")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("menuitem", name="handout").click()
    page.wait_for_function("window.printed")
    steps = page.evaluate(f"{PLAYER}.frames.length")
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) == steps > 1


def test_a_long_link_asks_no_server_for_an_address_that_nginx_refuses(server, new_page):
    instance = random_instance(200, 1500, 2, seed=1)
    shared = Shared(instance, Options("shortest-paths"), "greedy")
    assert len(encode_link(shared)) > 8192
    sender, receiver, asked = new_page(), new_page(), []
    sender.goto(f"{address(server, shared)}&step=last")
    answer = f"The answer costs {dsf_core.solve(instance, 'shortest-paths').cost:g}"
    expect(title(sender)).to_have_text(answer)
    open_menu(sender)
    receiver.on("request", lambda request: asked.append(request.url))
    receiver.goto(sender.get_by_label("Link to this step").input_value())
    expect(title(receiver)).to_have_text(answer)
    expect(receiver).to_have_url(re.compile(r"\?graph=\w+&algorithm=shortest-paths&step=answer$"))
    assert max(len(url) for url in asked if url.startswith("http")) < 200


def test_a_link_from_the_first_release_opens(server, page):
    page.goto(f"{server.url}/greedy?link={(RELEASED / 'link.txt').read_text(encoding='ascii').strip()}")
    expect(page.locator(".dsf-counter")).to_contain_text("2 / ")
    expect(page.get_by_role("combobox", name="Graph")).to_have_value("Yours: Roads")
    expect(page.get_by_role("radio", name="Purchases only")).to_be_checked()


def test_bad_links_leave_a_working_app(server, page):
    chosen = sample("harbour_town")
    good = Shared(chosen.instance, chosen.options, "lp")
    for url, message in [
        (address(server, good)[:-30] + "&step=4", "This link is damaged or incomplete"),
        (f"{server.url}/lp?link=", "This link is damaged or incomplete"),
        (address(server, replace(good, options=Options(seed=10**30))), "Its seed is too large"),
    ]:
        page.goto(url)
        expect(page.get_by_text(message)).to_be_visible()
        expect(page.locator(".dsf-player")).to_have_attribute("data-step", "i1-iteration")
    page.goto(address(server, replace(good, settings={"lp_iteration": 1.0, "threshold": "<b>", "unknown": None})))
    page.get_by_role("button", name="Next", exact=True).click()
    expect(page.locator(".dsf-player")).to_have_attribute("data-step", "i1-lp-written")


def test_a_graph_too_large_for_a_link_is_offered_as_a_file():
    def script():
        import streamlit as st

        from pages.widgets.state import workspace
        from pages.widgets.take_away import _menu

        workspace().open_own(st.session_state["graph"])
        _menu(None, "graph", "open")

    app = AppTest.from_function(script, default_timeout=PATIENCE_SECONDS)
    app.session_state["graph"] = random_instance(500, 6000, 3, seed=1)
    assert not app.run().info
    app.session_state["open"] = True
    assert "too large for a link" in app.run().info[0].value
    assert [button.proto.label for button in app.get("download_button")] == ["Download the graph"]
