"""The guided lesson, in the app and as one exported file; dials; and a visitor's own graph."""

import re

from playwright.sync_api import expect

from dsf_core.view.decks.pacing import step_names
from dsf_core.view.lesson import CHAPTERS, chapter_frames
from tests.browser.driver import caption, edges_marked, go_by_menu, open_player, press, title
from tests.browser.graph_page import GraphPage
from tests.browser.harness import WINDOW, wait_until_idle
from tests.browser.learner import answer


def drag_to_the_start(page):
    """Returns the captions seen on the way, with the button still held."""
    box = page.locator(".dsf-dial input").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 4, box["y"] + box["height"] / 2)
    page.mouse.down()
    seen = []
    for share in (0.99, 0.5, 0):
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
        seen.append(caption(page).text_content())
    page.mouse.up()
    return seen


def test_the_exported_lesson_is_taken_to_its_end_with_no_network(page, new_page, server, tmp_path):
    open_player(page, server.url)
    page.get_by_role("link", name="Take the lesson").click()
    expect(title(page)).to_have_text("The problem")
    wait_until_idle(page)
    page.get_by_role("button", name="Share").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the lesson").click()
    download.value.save_as(tmp_path / "lesson.html")

    offline = new_page(offline=True, viewport=WINDOW, reduced_motion="reduce")
    requests = []
    offline.on("request", lambda request: requests.append(request.url))
    open_player(offline, (tmp_path / "lesson.html").as_uri())
    asked = dragged = 0
    for place, chapter in enumerate(CHAPTERS):
        frames = chapter_frames(place)[1]
        names = step_names(frames)
        for step, frame in enumerate(frames, start=1):
            if place or step > 1:
                offline.keyboard.press("PageDown")
            if frame.question:
                asked += 1
                answer(offline, rightly=asked % 4 > 0)
                expect(offline.locator(".dsf-verdict")).to_contain_text("Right." if asked % 4 else "The answer:")
            if place or step > 1:
                view = f"step={names[step - 1]}&predict=true{'&answer=shown' * bool(frame.question)}"
                offline.wait_for_function("hash => location.hash === hash", arg=f"#chapter={chapter.key}&{view}")
            if frame.dial:
                dragged += 1
                assert len(set(drag_to_the_start(offline))) > 1
    expect(offline.locator(".dsf-verdict")).to_contain_text(
        f"Your score in the lesson: {asked - asked // 4} of {asked}"
    )
    assert asked > 2 * (len(CHAPTERS) - 2) and dragged >= 12
    assert [url for url in requests if not url.startswith(("file:", "data:"))] == []

    offline.get_by_label("Chapter").select_option(index=2)
    expect(title(offline)).to_have_text("Two halves that must match")
    offline.keyboard.press("PageUp")
    offline.wait_for_url(re.compile(f"#chapter={CHAPTERS[1].key}&"))
    offline.reload()
    expect(title(offline)).to_have_text(chapter_frames(1)[1][-1].title)
    offline.goto((tmp_path / "lesson.html").as_uri())
    expect(offline.get_by_label("Chapter")).to_have_value(re.compile("^2 .* ✓"))


def test_a_dial_redraws_while_it_is_dragged_and_tells_the_server_nothing(page, server):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    open_player(page, f"{server.url}/pairs?step=2")
    wait_until_idle(page)
    assert len(edges_marked(page, "in U")) == 9
    sent.clear()
    high, _, low = drag_to_the_start(page)
    assert "is good" in high and "is bad: 0 edges" in low and not edges_marked(page, "in U")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    expect(title(page)).to_have_text("Is (Port, Market) good?")
    assert not sent


def test_an_own_graph_starts_in_the_classroom_setting_and_an_address_keeps_its_meaning(page, server):
    graph = GraphPage(page, server)
    graph.upload("roads.csv", b"source,target,cost\na,c,2\nb,c,2\nc,d,1\nc,e,1\n")
    expect(graph.dialog).to_contain_text("4 edges")
    graph.upload("pairs.csv", b"source,target\na,d\nb,e\n", "Pairs")
    expect(graph.dialog).to_contain_text("2 pairs")
    graph.use("roads")
    notice = page.locator(".st-key-setting-notice")
    go_by_menu(page, "Junction set")
    expect(notice).to_contain_text("classroom setting is on")
    expect(title(page)).to_have_text("No junction set is needed")
    expect(page.locator(".dsf-note")).to_contain_text(re.compile("No one setting.*add two new nodes"))
    go_by_menu(page, "LP and rounding")
    expect(title(page)).to_have_text("Iteration 1")
    press(page, "Next")
    expect(title(page)).to_have_text("LP1, written out")
    chosen = page.url

    page.get_by_role("radio", name="Paper").click()
    expect(title(page)).to_have_text("LP1 is infeasible")
    expect(notice).to_have_count(0)
    page.goto(re.sub("&classroom=true|&view.setting=chosen|&step=.*", "", chosen))
    expect(title(page)).to_have_text("LP1 is infeasible")
    page.goto(re.sub("&classroom=true|&step=.*", "", chosen).replace("=chosen", "=auto") + "&step=7")
    expect(title(page)).to_contain_text("LP1 costs")
