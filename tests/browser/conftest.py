from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import (
    PATIENCE_SECONDS,
    NoChromiumError,
    launch_chromium,
    launch_firefox,
    new_visitor,
    running_server,
)
from tests.browser.regulars import Regulars
from tests.optional import missing, program

# The tabs of one visitor then share a process, and with it the code that it has compiled.
ONE_PROCESS = "--process-per-site"
# A tab lives for seconds, so optimising its code and collecting its garbage early would cost more than they save.
SHORT_LIVED = (
    "--js-flags=--max-opt=2 --no-flush-bytecode --single-threaded-gc --min-semi-space-size=64 "
    "--max-semi-space-size=64 --initial-old-space-size=600",
    "--num-raster-threads=1",
)

expect.set_options(timeout=PATIENCE_SECONDS * 1000 / 2)


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def browser(playwright):
    try:
        with launch_chromium(playwright, ONE_PROCESS, *SHORT_LIVED) as chromium:
            yield chromium
    except NoChromiumError as error:
        missing(str(error))


@pytest.fixture
def firefox(playwright):
    with launch_firefox(playwright, program("firefox-esr", "firefox")) as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    """One server for every test that does not need its own: `page.goto(server.url)`."""
    with running_server() as running:
        yield running


@pytest.fixture
def fresh_server(browser):
    """`fresh_server(*arguments, env=None)` starts a server that nobody has visited."""
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(running_server(*arguments, **options))


@pytest.fixture(scope="session")
def regulars(browser):
    return Regulars(browser)


@pytest.fixture
def new_page(request, browser, regulars):
    """`new_page(**context_options)` opens another visitor's tab, under the same watch as `page`.

    The visitor has nothing stored. Only one who comes for the `first_time` is sure to have nothing cached either,
    and may change what outlasts the tab, such as the clock.
    """
    visitors = []

    def open_page(browser=browser, first_time=False, **options):
        if first_time or browser is not regulars.browser:
            visitors.append(new_visitor(browser, **options))
        else:
            server = request.getfixturevalue("server") if "server" in request.fixturenames else None
            visitors.append(regulars.visitor(server, **options))
        return visitors[-1].page

    yield open_page
    for visitor in visitors:
        visitor.close()
    problems = [problem for visitor in visitors for problem in visitor.problems]
    if problems:
        pytest.fail("\n".join(problems), pytrace=False)


@pytest.fixture
def page(new_page):
    """A 1366×768 tab. A request leaving localhost, a page error or a Streamlit exception fails the test."""
    return new_page()
