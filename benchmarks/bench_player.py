"""A step of the player, beside showing the same step by reloading a pyvis iframe; and the samples' frames."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.iframe_app import pyvis_page, timed_graph
from benchmarks.instances import NO_DATA, ROME, with_random_pairs
from benchmarks.report import Row
from dsf_core import load, solve
from dsf_core.samples import samples
from dsf_core.view.export import lesson_html
from dsf_core.view.runs.walkthrough import walk_through
from tests.browser.harness import NoChromiumError, new_visitor, running_browser, running_script

TIMERS = Path(__file__).with_name("player_timers.js")
RELOADS = 15


def measure() -> list[Row]:
    return [_slowest_sample(), *_steps()]


def _slowest_sample() -> Row:
    times = {}
    for sample in samples().values():
        for algorithm in ("star-tree", "sublinear"):
            start = time.perf_counter()
            walk_through(sample.instance, replace(sample.options, algorithm=algorithm)).deck()
            times[f"`{algorithm}` on `{sample.slug}`"] = time.perf_counter() - start
    slowest = max(times, key=times.__getitem__)
    what = "The slowest sample and algorithm, with trace, frames and deck"
    return Row(what, f"{times[slowest]:.2f} s ({slowest})")


def _steps() -> list[Row]:
    what = "A player step on 60 nodes and 180 edges, beside"
    try:
        with running_browser() as browser:
            step, bare = _in_exported_lesson(browser)
            rerun = _in_streamlit(browser)
            rome = _on_rome(browser)
    except NoChromiumError as error:
        return [Row(f"{what} reloading a pyvis iframe", f"skipped: {error}")]

    def against(baseline: float) -> str:
        return f"{baseline / step:.0f}× faster ({step:.1f} ms against {baseline:.0f} ms)"

    return [
        Row(f"{what} a Streamlit rerun that reloads a pyvis iframe", against(rerun)),
        Row(f"{what} the iframe's reload alone, with no server", against(bare)),
        rome,
    ]


def _in_exported_lesson(browser: Browser) -> tuple[float, float]:
    instance = timed_graph()
    with _lesson(browser, lesson_html(solve(instance, trace=True))) as page:
        step = median(page.evaluate("timePlayerSteps()"))
        pages = [pyvis_page(instance, place) for place in range(RELOADS)]
        return step, median(page.evaluate("pages => timeBareReloads(pages)", pages))


def _on_rome(browser: Browser) -> Row:
    what = "A player step on the map of Rome (3,353 nodes) with 10 pairs"
    if not ROME.exists():
        return Row(what, NO_DATA)
    with _lesson(browser, lesson_html(solve(with_random_pairs(load(ROME), 10, seed=1), trace=True))) as page:
        steps = page.evaluate("timePlayerSteps()")
    return Row(what, f"{median(steps):.0f} ms, and {max(steps):.0f} ms at most")


@contextmanager
def _lesson(browser: Browser, html: str) -> Iterator[Page]:
    with tempfile.TemporaryDirectory() as folder:
        lesson = Path(folder, "lesson.html")
        lesson.write_text(html, encoding="utf-8")
        with new_visitor(browser).page as page:
            page.goto(lesson.as_uri())
            page.wait_for_function("window.Plotly")
            page.add_script_tag(path=TIMERS)
            yield page


def _in_streamlit(browser: Browser) -> float:
    with running_script(TIMERS.with_name("iframe_app.py")) as server:
        page = new_visitor(browser).page
        page.goto(server.url)
        page.frame_locator("iframe").locator("canvas").wait_for()
        page.add_script_tag(path=TIMERS)
        return median(page.evaluate("rounds => timeReruns(rounds)", RELOADS))
