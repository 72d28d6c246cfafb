"""The progress bar and the Stop button of `compute`, and the watch that the `page` fixture keeps."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.harness import new_visitor, running_script, wait_until, wait_until_idle
from tests.support import ROOT

SCRIPT = ROOT / "tests" / "jobs" / "work_page.py"


@pytest.fixture(scope="module")
def work_server(browser):
    with running_script(SCRIPT, env={"DSF_QUICK_SECONDS": "100"}) as running:
        yield running


def events(server):
    return [json.loads(line)["event"] for line in server.job_log.read_text().splitlines()]


def test_work_survives_a_rerun_stops_and_runs_again(page, work_server, tmp_path):
    page.goto(f"{work_server.url}/?gate={tmp_path / 'gate'}")
    bar = page.get_by_test_id("stProgress")
    expect(bar).to_contain_text("**Solving**: ")
    page.get_by_role("button", name="Rerun the page").click()
    expect(page.get_by_text("Run 2")).to_be_visible()
    expect(bar).to_be_visible()
    assert "stopped" not in events(work_server)

    page.get_by_role("button", name="Stop", exact=True).last.click()
    expect(page.get_by_text("**Solving**: Stopped before it finished.")).to_be_visible()
    expect(page.get_by_text("No result")).to_be_visible()
    assert events(work_server).count("stopped") == 1

    page.get_by_role("button", name="Run again").click()
    expect(bar).to_be_visible()
    (tmp_path / "gate").touch()
    expect(page.get_by_text("Finished", exact=True)).to_be_visible()
    expect(bar).to_have_count(0)

    page.get_by_role("button", name="Rerun the page").click()
    expect(page.get_by_text("Run 5")).to_be_visible()
    wait_until_idle(page)
    assert events(work_server)[-2:] == ["computed", "hits"]


def test_an_error_is_shown_as_typed_even_twice(page, work_server):
    page.goto(f"{work_server.url}/?refuse=**a** $x$ <b>c</b>")
    expect(page.get_by_test_id("stAlert")).to_have_text(["Solving: **a** $x$ <b>c</b>"] * 2)
    expect(page.get_by_role("button", name="Run again")).to_have_count(1)


def test_the_watch_notices_exceptions_page_errors_and_outside_requests(browser, work_server):
    visitor = new_visitor(browser)
    visitor.page.goto(f"{work_server.url}/?broken=yes")
    expect(visitor.page.get_by_test_id("stException")).to_be_visible()
    # Still this machine and this server, but by a name that the watch does not accept.
    stranger = work_server.url.replace("127.0.0.1", "stranger.localhost") + "/"
    visitor.page.evaluate("url => fetch(url).catch(() => setTimeout(() => { throw new Error('oops'); }))", stranger)
    wait_until(lambda: len(visitor.problems) >= 3, visitor.page)
    visitor.close()
    kinds = {problem.partition(":")[0] for problem in visitor.problems}
    assert kinds == {"Streamlit exception", "Request leaving localhost", "Page error"}
