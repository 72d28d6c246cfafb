"""A learner closes the browser in the middle of their work, and comes back to it."""

import json
import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from dsf_core.view.export import exercises_html
from dsf_core.view.practice import KINDS, exercise_deck, fresh_exercise
from tests.browser.driver import PLAYER, caption, go_by_menu, open_player, press, serious_problems, title
from tests.browser.harness import BROWSER_FLAGS, WINDOW, find_chromium, wait_until_idle
from tests.browser.learner import answer, work_through
from tests.browser.ways_out import downloaded, settled

FILL_STORAGE = """() => {
    for (let size = 1 << 20, at = 0; size; at++)
        try { localStorage.setItem(`full${at}`, "x".repeat(size)); } catch { size >>= 1; }
}"""


@pytest.fixture
def same_browser(playwright, browser, tmp_path):
    """Each use starts the browser anew on one profile, and quits it."""

    @contextmanager
    def opened():
        settings = {"executable_path": find_chromium(playwright), "args": BROWSER_FLAGS, "viewport": WINDOW}
        with playwright.chromium.launch_persistent_context(tmp_path / "profile", **settings) as context:
            yield context.new_page()

    return opened


@pytest.fixture(scope="module")
def practice_file(tmp_path_factory):
    kinds = [KINDS["reductions"], KINDS["good-pairs"]]
    path = tmp_path_factory.mktemp("record") / "practice.html"
    path.write_text(exercises_html([exercise_deck(fresh_exercise(one, 1), one, 1) for one in kinds]), encoding="utf-8")
    return path


def on_to_a_question(page):
    while not page.locator(".dsf-question").is_visible():
        press(page, "Next")


def verdict(page):
    return page.locator(".dsf-verdict")


def test_the_lesson_and_an_exercise_go_on_after_the_browser_was_closed(same_browser, new_page, server, tmp_path):
    with same_browser() as page:
        open_player(page, server.url)
        page.get_by_role("link", name="Take the lesson").click()
        expect(title(page)).to_have_text("The problem")
        on_to_a_question(page)
        answer(page, rightly=False)
        first_question = page.url
        on_to_a_question(page)
        press(page, "Just show me")
        expect(verdict(page)).to_contain_text("0 of 1 right, 1 skipped")
        wait_until_idle(page)
        press(page, "Next")
        expect(page).to_have_url(re.compile("chapter=density.*step="))
        settled(page)
        press(page, "Next")
        in_lesson = settled(page)

        go_by_menu(page, "Practice")
        press(page, "Begin")
        answer(page, rightly=False)
        press(page, "Continue")
        in_exercise = settled(page)
        press(page, "Cuts")
        expect(page).to_have_url(re.compile("kind=cut.*step="))
        settled(page)

    with same_browser() as page:
        open_player(page, server.url)
        expect(page.get_by_role("link", name="Take the lesson")).to_be_hidden()
        press(page, "Continue the lesson: 2 Density")
        expect(caption(page)).to_have_text(in_lesson["caption"])
        expect(page.get_by_role("button", name="✓ 1 The problem")).to_be_visible()
        go_by_menu(page, "Practice")
        press(page, "Reductions …")
        expect(title(page)).to_have_text(in_exercise["title"])
        assert settled(page) == in_exercise
        answer(page)
        expect(verdict(page)).to_contain_text("1 of 2 right")
        go_by_menu(page, "Lesson")
        expect(caption(page)).to_have_text(in_lesson["caption"])
        press(page, "Progress")
        assert serious_problems(page) == []
        saved = downloaded(page, "Save as a file", tmp_path / "progress.json")

    elsewhere = new_page(viewport=WINDOW)
    open_player(elsewhere, f"{server.url}/lesson")
    press(elsewhere, "Progress")
    chooser, status = (elsewhere.locator(f".dsf-progress {part}") for part in ("input", "[role=status]"))
    chooser.set_input_files({"name": "cut.json", "mimeType": "text/plain", "buffer": saved.read_bytes()[:80]})
    expect(status).to_contain_text("'cut.json' was not opened")
    chooser.set_input_files(saved)
    expect(caption(elsewhere)).to_have_text(in_lesson["caption"])

    open_player(elsewhere, first_question.replace("&answer=shown", ""))
    answer(elsewhere)
    expect(verdict(elsewhere)).to_contain_text("0 of 1 right, 1 skipped")
    expect(verdict(elsewhere)).to_contain_text("The first time counts")
    press(elsewhere, "Progress")
    elsewhere.once("dialog", lambda dialog: dialog.accept())
    press(elsewhere, "Start afresh")
    expect(title(elsewhere)).to_have_text("The problem")
    expect(elsewhere.locator(".dsf-choices")).not_to_contain_text("✓")
    elsewhere.reload()
    press(elsewhere, "Progress")
    press(elsewhere, "Bring my work back")
    expect(elsewhere.locator(".dsf-progress-panel")).to_contain_text("1 chapter finished. First answers: 0 of 1 right")


@pytest.mark.parametrize("spoil", ["a mistake", "Worked solution"])
def test_no_reload_earns_a_tick_that_was_lost(new_page, practice_file, spoil):
    page = new_page(offline=True, viewport=WINDOW, reduced_motion="reduce")
    open_player(page, practice_file.as_uri())
    if spoil == "a mistake":
        work_through(page, rightly=False)
        press(page, "Try it again")
    else:
        for _ in range(2):
            press(page, spoil)
    page.reload()
    work_through(page)
    expect(verdict(page)).to_contain_text("earns no tick")
    press(page, "Good pairs")
    work_through(page)
    page.reload()
    expect(page.get_by_role("button", name="✓")).to_have_text(["✓ Good pairs"])


def test_a_double_click_on_continue_answers_nothing(new_page, practice_file):
    page = new_page(offline=True, viewport=WINDOW, reduced_motion="reduce")
    open_player(page, practice_file.as_uri())
    press(page, "Begin")
    answer(page)
    before = page.evaluate("JSON.parse(localStorage['dsf-record']).exercises[0].attempts")
    # Wherever the next question's buttons are, the second click finds one.
    page.locator(".dsf-proceed").click()
    for control in page.locator(".dsf-question button").all():
        control.dispatch_event("click", {"detail": 2})
    expect(title(page)).to_contain_text("Question 2")
    assert page.evaluate("JSON.parse(localStorage['dsf-record']).exercises[0].attempts") == before


def test_full_storage_is_said_where_the_work_is(page, server):
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate(FILL_STORAGE)
    open_player(page, f"{server.url}/lesson")
    expect(page.locator(".dsf-notices")).to_contain_text("cannot keep your work")
    settled(page)
    press(page, "Add to talk")
    expect(page.locator(".dsf-hall > [role=status]")).to_contain_text("cannot keep the talk")


def test_a_talk_neither_reads_nor_writes_the_record(page, server):
    open_player(page, f"{server.url}/lesson")
    on_to_a_question(page)
    settled(page)
    press(page, "Add to talk")
    answer(page, rightly=False)
    record = page.evaluate("localStorage['dsf-record']")
    assert json.loads(record)["answers"]
    for _ in range(2):
        press(page, "Stops (1)")
        press(page, "Present")
        expect(page.locator(".dsf-talk .dsf-question")).to_be_visible()
        expect(verdict(page)).to_be_hidden()
        wait_until_idle(page)
        press(page, "Stops (1)")
        page.get_by_label("Remark on stop 1").press_sequentially("Ask. ")
        page.keyboard.press("Escape")
        answer(page, rightly=False)
    assert not page.evaluate(f"{PLAYER}.view.predict")
    assert page.evaluate("localStorage['dsf-record']") == record
