"""The player's own controls, predict mode, the lesson, "Beat it", and access for everyone."""

import pytest
from playwright.sync_api import expect

from dsf_core.samples import sample
from dsf_core.solver import solve_with
from dsf_core.view.export import lesson_html
from dsf_core.view.lesson import CHAPTERS
from dsf_core.view.model.palette import THEMES
from dsf_core.view.runs.walkthrough import walk_through
from tests.browser import driver
from tests.browser.driver import CANVAS, caption, edge_point, edges_marked, node_point, open_player, press, title
from tests.browser.harness import wait_until_idle


def step_before(slug, kind):
    frames = walk_through(sample(slug).instance, sample(slug).options).frames
    return slug, next(place for place, frame in enumerate(frames) if frame.kind == kind)


@pytest.fixture(scope="module")
def lessons(tmp_path_factory):
    """Exported runs, by sample: the same player, without the seconds that Streamlit's own page takes to load."""
    folder = tmp_path_factory.mktemp("lessons")
    for slug in ("harbour_town", "shared_bridge", "fractional_lp"):
        solution = solve_with(sample(slug).instance, sample(slug).options, trace=True)
        (folder / f"{slug}.html").write_text(lesson_html(solution), encoding="utf-8")
    return lambda slug, step: f"{(folder / f'{slug}.html').as_uri()}#step={step}&pace=every"


def verdict(page):
    return page.locator(".dsf-verdict")


def predict_at(page, url):
    open_player(page, url)
    if page.get_by_role("button", name="Predict", exact=True).get_attribute("aria-pressed") == "false":
        press(page, "Predict")
    page.keyboard.press("ArrowRight")
    expect(title(page)).to_have_text("Predict")


def test_stepping_needs_no_server_and_keeps_zoom_and_positions(new_page, server):
    page, sent = new_page(first_time=True), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.clock.install(time=0)
    open_player(page, f"{server.url}/greedy?sample=harbour_town&pace=every")
    wait_until_idle(page)
    fitted = node_point(page, "Gate")
    page.mouse.move(**node_point(page, "Bank"))
    page.mouse.wheel(0, -200)
    page.wait_for_function(f"(c => c.sight.chosen && c.network.getScale() === 1)({CANVAS})")
    grabbed = node_point(page, "Gate")
    page.mouse.move(**grabbed)
    page.mouse.down()
    page.mouse.move(grabbed["x"] + 60, grabbed["y"] - 30, steps=6)
    page.mouse.up()
    placed = node_point(page, "Gate")
    assert fitted != grabbed != placed

    sent.clear()
    counter = page.locator(".dsf-counter")
    for key, step in [("ArrowRight", 2), ("End", 30), ("ArrowLeft", 29), ("Home", 1)]:
        page.keyboard.press(key)
        expect(counter).to_have_text(f"{step} / 30")
        assert node_point(page, "Gate") == pytest.approx(placed, abs=30)
    page.locator(".dsf-phases").get_by_title("Junction set").click()
    expect(title(page)).to_contain_text("Draw 1 of R")
    page.get_by_label("Speed").select_option("4")
    first = int(counter.inner_text().split()[0])
    page.clock.pause_at(3600)
    press(page, "Play")
    for step in (first + 1, first + 2):
        page.clock.fast_forward(60_000)
        expect(counter).to_have_text(f"{step} / 30")
    page.keyboard.press("Space")
    page.clock.fast_forward(60_000)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(counter).to_have_text(f"{first + 2} / 30")
    page.clock.resume()
    assert not sent

    scale = page.evaluate(f"{CANVAS}.network.getScale()")
    page.get_by_role("radio", name="Purchases only").click()
    expect(counter).to_have_text("1 / 6")
    assert page.evaluate(f"{CANVAS}.network.getScale()") == scale
    page.keyboard.press("ArrowRight")
    expect(counter).to_have_text("2 / 6")
    driver.choose(page, "Algorithm", "Shortest paths (a baseline)")
    expect(counter).to_have_text("1 / 8")
    page.keyboard.press("ArrowRight")
    expect(counter).to_have_text("2 / 8")

    press(page, "Full screen")
    page.wait_for_function("document.fullscreenElement")
    page.wait_for_function("document.elementFromPoint(20, 12).closest('.dsf-player')")


def test_a_scan_opens_and_symbols_and_statements_explain_themselves(page, lessons):
    open_player(page, lessons("shared_bridge", 5))
    caption(page).get_by_text("density").hover()
    expect(page.locator(".dsf-tip")).to_contain_text("price per pair")
    press(page, "Open 10 roots")
    expect(title(page)).to_have_text("Root West")
    expect(page.locator(".dsf-counter")).to_have_text("6 / 22")
    press(page, "Formally")
    expect(page.locator(".dsf-pane")).to_contain_text("Lemma 4.3")
    press(page, "Picture as text")
    expect(page.get_by_role("row", name="West → East")).to_contain_text("this root's star-tree")
    press(page, "Fold the scan")
    expect(page.locator(".dsf-counter")).to_have_text("5 / 12")


def test_right_and_wrong_predictions_by_mouse(page, server, lessons):
    predict_at(page, f"{server.url}/star_trees?sample=shared_bridge")
    expect(page.locator(".dsf-details")).to_be_hidden()
    page.mouse.click(**node_point(page, "Ash"))
    expect(verdict(page)).to_contain_text("Yours: Ash. Its best tree serves 1 pair, at 0 in + 9 out = 9 a pair.")
    expect(verdict(page)).to_contain_text("The answer: West reaches density 4.5")

    predict_at(page, lessons(*step_before("fractional_lp", "round")))
    expect(page.locator(".dsf-dial")).to_be_hidden()
    press(page, "0.25")
    expect(verdict(page)).to_contain_text("Right. 0.25, the least x on its best path.")
    for _ in range(3):
        press(page, "Next")
    press(page, "The rounded LP")
    expect(verdict(page)).to_contain_text("The rounded LP has density 42 / 5 = 8.4")
    expect(verdict(page)).to_contain_text("The answer: The junction tree has density 8 / 2 = 4")
    press(page, "Last step")
    expect(verdict(page)).to_have_text("Your score: 1 of 2 right.")


def test_predictions_by_keyboard_alone(page, lessons):
    open_player(page, lessons("shared_bridge", 5))
    page.get_by_role("button", name="Predict", exact=True).press("Enter")
    expect(title(page)).to_have_text("Predict")
    page.keyboard.press("ArrowRight")
    expect(title(page)).to_have_text("Try every root")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("one\n")
    expect(page.locator(".dsf-remark")).to_contain_text("not a number")
    page.keyboard.press("Control+a")
    page.keyboard.type("1,0\n")
    expect(verdict(page)).to_contain_text("Right. It costs dist(Ash, West) = 1.")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("18/4\n")
    expect(title(page)).to_contain_text("Bunch 1 from West")

    predict_at(page, lessons("harbour_town", 1))
    for key in ("Tab", "Tab", "Tab", "Space"):
        page.keyboard.press(key)
    page.get_by_role("button", name="That is all").press("Enter")
    expect(verdict(page)).to_contain_text("Right. Shop.")

    predict_at(page, lessons("harbour_town", 4))
    for key in ("Tab", "Tab", "Space"):
        page.keyboard.press(key)
    expect(verdict(page)).to_contain_text("The answer: It is good: |U| = 11")


def test_the_lesson_leads_through_every_chapter_to_beating_the_algorithm(page, server):
    open_player(page, f"{server.url}/?sample=greedy_trap")
    page.get_by_role("link", name="Take the lesson").click()
    endings = []
    for chapter in CHAPTERS:
        page.wait_for_function(f"document.querySelector('.dsf-player')?.player.deck.chapter === '{chapter.key}'")
        wait_until_idle(page)
        press(page, "Last step")
        endings.append(caption(page).inner_text())
        page.get_by_role("button", name="Next: ").click()
    assert "the total is only 18" in endings[0] and "ends the lesson" in endings[-1]

    expect(title(page)).to_have_text("Your cost: 0. Connected: 0 of the 4 needed.")
    for edge in [("Depot", "Hub"), ("Hub", "Bakery"), ("Hub", "Grocer"), ("Hub", "Florist")]:
        page.mouse.click(**edge_point(page, *edge))
    expect(title(page)).to_have_text("Your cost: 27. Connected: 3 of the 4 needed.")
    press(page, "Compare my answer")
    expect(caption(page)).to_contain_text("do not connect enough pairs")
    page.get_by_label("Hub → Tailor").press("Space")
    press(page, "Compare my answer")
    expect(caption(page)).to_contain_text("You beat Star-trees (50)")
    expect(caption(page)).to_contain_text("You have matched the optimum.")
    assert len(edges_marked(page, "only in: Star-trees")) == 4


def test_a_phone_in_the_dark_with_the_projector_setting(new_page, server):
    page = new_page(
        viewport={"width": 390, "height": 800}, has_touch=True, color_scheme="dark", reduced_motion="reduce"
    )
    open_player(page, f"{server.url}/greedy?step=4")
    expect(page.locator(".dsf-player")).to_have_attribute("data-theme", "dark")
    assert page.evaluate(f"{CANVAS}.colours") == THEMES["dark"]
    assert page.evaluate("(box => box.scrollWidth <= box.clientWidth)(document.querySelector('[data-testid=stMain]'))")
    caption(page).get_by_text("τ").tap()
    expect(page.locator(".dsf-tip")).to_contain_text("guess")
    page.get_by_role("button", name="Next", exact=True).tap()
    expect(title(page)).to_have_text("Is (Port, Market) good?")

    sizes = f"(d => [d.solidEdges[0].width, d.solidEdges[0].fontSize])({CANVAS}.drawing)"
    before = page.evaluate(sizes)
    press(page, "Projector")
    assert all(now > then for now, then in zip(page.evaluate(sizes), before, strict=True))


def test_axe_finds_nothing_serious_in_light_or_dark(page, server, lessons):
    predict_at(page, lessons(*step_before("fractional_lp", "round")))
    assert driver.serious_problems(page) == []
    press(page, "0.5")
    for tab, theme in (("Chart", "light"), ("Formally", "dark"), ("Picture as text", "dark")):
        page.emulate_media(color_scheme=theme)
        expect(page.locator(".dsf-player")).to_have_attribute("data-theme", theme)
        press(page, tab)
        assert driver.serious_problems(page) == []
    expect(page.locator(".dsf-words")).to_have_attribute("aria-live", "polite")
    open_player(page, f"{server.url}/beat")
    press(page, "Compare my answer")
    assert driver.serious_problems(page) == []
