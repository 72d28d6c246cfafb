"""A visitor who only clicks, keeps their own account of what should be on show, and checks it after every move."""

import time
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from dsf_core import Instance
from dsf_core.algorithms import ALGORITHMS
from dsf_core.options import Options
from dsf_core.samples import sample
from dsf_core.sublinear.steps import Parameters
from dsf_core.view.runs.walkthrough import unfolded, walk_through
from dsf_core.view.screens.pages import TITLES
from tests.browser.driver import choose, go_by_menu
from tests.browser.harness import PATIENCE_SECONDS, wait_until_idle

INSPECTOR = Path(__file__).with_name("inspect_window.js")
PLAYER = "document.querySelector('.dsf-player')?.player"
RUN_OF_PAGE = {"pairs": "sublinear", "lp": "sublinear", "star_trees": "star-tree"}
AFRESH = "The second algorithm starts afresh, with nothing bought. "
OTHER_PARTS = {"graph": ".dsf-editor canvas", "beat": ".dsf-challenge canvas"}


@dataclass(frozen=True)
class Place:
    page: str
    graph: Instance
    title: str
    options: Options
    step: str | None = None

    @property
    def k(self):
        return self.options.k or self.graph.k or len(self.graph.demands)

    @property
    def walk(self):
        return _walk(Shown(self.graph), replace(self.options, algorithm=self.algorithm))

    @property
    def algorithm(self):
        return self.options.algorithm if self.page == "greedy" else RUN_OF_PAGE.get(self.page, "sublinear")

    def controls(self):
        options = self.options
        (parameters,) = replace(self, page="pairs").walk.steps(Parameters)
        return {
            **dict.fromkeys(("Graph", "Choose a graph"), self.title),
            f"k, of {len(self.graph.demands)}": str(self.k),
            "Level": str(options.level),
            "Seed": str(options.seed),
            "Algorithm": ALGORITHMS[options.algorithm].full_title,
            "Variant": options.variant.capitalize(),
            "Parameters": "Classroom" if options.classroom else "Paper",
            "Pricing": {"exact": "Exact", "fptas": "FPTAS"}[options.pricing],
            **dict.fromkeys(("Derandomise", "Derandomise the junction set"), options.derandomize),
            **{symbol: f"{value:.4g}" for symbol, value in zip("αℓp", _alpha_ell_p(parameters), strict=True)},
        }


@dataclass(frozen=True)
class Shown:
    """An instance that can be a key."""

    graph: Instance = field(hash=False)


@cache
def _walk(shown, options):
    return walk_through(shown.graph, options)


def _alpha_ell_p(parameters):
    return parameters.alpha, parameters.ell, parameters.p


class Visit:
    def __init__(self, page, server):
        self.page = page
        first = sample("lighthouse_bay")
        self.history = [Place("start", first.instance, first.instance.name, first.options)]
        page.add_init_script(path=INSPECTOR)
        page.goto(server.url)
        self.check()

    @property
    def place(self):
        return self.history[-1]

    def expect(self, **changes):
        self.history[-1] = replace(self.place, **changes)
        self.check()

    def expect_settings(self, **settings):
        self.expect(options=replace(self.place.options, **settings), step=None)

    def expect_page(self, slug, step=None):
        self.history.append(replace(self.place, page=slug, step=step))
        self.check()

    def open(self, slug):
        if slug != self.place.page:
            go_by_menu(self.page, TITLES[slug])
            self.expect_page(slug)

    def choose_sample(self, slug):
        chosen = sample(slug)
        choose(self.page, "Graph", chosen.instance.name)
        self.expect(graph=chosen.instance, title=chosen.instance.name, options=chosen.options, step=None)

    def step(self):
        button = self.page.get_by_role("button", name="Next", exact=True)
        if button.is_visible() and button.is_enabled() and button.get_attribute("data-leaves") is None:
            following = self.page.evaluate(f"(p => p.sequence.nameOf(p.frames[p.index + !p.prediction]))({PLAYER})")
            button.click()
            self.expect(step=following)

    def in_settings(self, click, **settings):
        """`click(menu)` changes `settings`. The menu's own controls are checked before and after."""
        opener, menu = self.page.get_by_role("button", name="Settings"), self.page.get_by_test_id("stPopoverBody")
        opener.click()
        menu.get_by_text("Derandomise").wait_for()
        self.check()
        click(menu)
        self.expect_settings(**settings)
        opener.click()
        menu.wait_for(state="detached")
        self.check()

    def reload(self):
        self.page.reload()
        self.check()

    def back(self):
        self.history.pop()
        self.page.evaluate("history.back()")
        self.check()

    def check(self):
        """Waits for all to be as it should, and then takes the step on show for the one to come back to."""
        deadline = time.monotonic() + PATIENCE_SECONDS / 2
        while (faults := self._faults() or self._faults()) and time.monotonic() < deadline:
            self.page.wait_for_timeout(50)
        assert not faults, (self.page.url, faults)
        # An exercise with no answer yet opens at its task again.
        step = None if self.place.page == "practice" else self._address()[1].get("step")
        self.history[-1] = replace(self.place, step=step)

    def _address(self):
        url = urlsplit(self.page.evaluate("location.href"))
        return url.path.strip("/") or "start", dict(parse_qsl(url.query))

    def _faults(self):
        place, page = self.place, self.page
        wait_until_idle(page)
        slug, query = self._address()
        if slug != place.page or "arrival" in query or not {"sample", "graph"} & query.keys():
            return [f"the address is {slug} {query}"]
        if not page.locator(OTHER_PARTS.get(slug, f".st-key-player_{slug} canvas")).count():
            return ["no picture"]
        faults = page.evaluate("outsideTheWindow()")
        wanted = place.controls()
        for label, value in page.evaluate("controlValues()"):
            if wanted.get(label, value) != value or (label.startswith("k, of") and label not in wanted):
                faults.append(f"{label} shows {value}, not {wanted.get(label)}")
        return faults + self._faults_in_the_run(query)

    def _faults_in_the_run(self, query):
        place, page = self.place, self.page
        if place.page == "beat":
            words = page.locator(".dsf-words h2").text_content()
            return [] if words.endswith(f"of the {place.k} needed.") else [words]
        if place.page in ("start", "graph"):
            return []
        step, captions = page.evaluate(f"(p => [p?.step, p?.deck.frames.map(f => f.caption) ?? []])({PLAYER})")
        if step != query.get("step") or place.step not in (None, step):
            return [f"step {step} is shown, {query.get('step')} is in the address, and {place.step} is due"]
        if place.page in (*RUN_OF_PAGE, "greedy"):
            told = {frame.caption for frame in unfolded(place.walk.frames)}
            captions = [text.removeprefix(AFRESH) for text in captions if "never starts" not in text]
            return [f"not of this run: {text}" for text in captions if text not in told]
        return []
