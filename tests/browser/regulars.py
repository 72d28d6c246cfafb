"""Visitors who return from test to test. Fetching and compiling the app's code anew is half of a short test's time."""

from collections import defaultdict
from pathlib import Path
from urllib.parse import urlsplit

from tests.browser.harness import PROJECTOR, deliver_events, new_visitor

NO_FADING = Path(__file__).with_name("no_fading.js")
ANY_FILE = NO_FADING.as_uri()


class Regulars:
    def __init__(self, browser):
        self.browser, self.idle = browser, defaultdict(list)

    def visitor(self, server=None, viewport=PROJECTOR, reduced_motion="no-preference", color_scheme="light", **device):
        """A visitor keeps one `device`, so that one who is offline has never cached anything from a server."""
        idle = self.idle[repr(sorted(device.items()))]
        keeper = idle.pop() if idle else Keeper(new_visitor(self.browser, **device))
        if server and not device.get("offline"):
            keeper.stay_at(f"{server.url}/_stcore/health")
        regular = Regular(keeper, idle)
        regular.page.set_viewport_size(viewport)
        regular.page.emulate_media(reduced_motion=reduced_motion, color_scheme=color_scheme)
        return regular


class Keeper:
    """A visitor between visits. A tab stays open on each site, which keeps its process and the code compiled there."""

    def __init__(self, visitor):
        self.context, self.problems = visitor.page.context, visitor.problems
        self.context.add_init_script(path=NO_FADING)
        visitor.page.goto(ANY_FILE)
        self.tabs, self.origins = {ANY_FILE: visitor.page}, set()
        self.devtools = self.context.new_cdp_session(visitor.page)
        self.context.on("request", self._note_origin)

    def _note_origin(self, request):
        if request.is_navigation_request() and (url := urlsplit(request.url)).scheme == "http":
            self.origins.add(f"http://{url.netloc}")

    def stay_at(self, url):
        if url not in self.tabs:
            self.tabs[url] = self.context.new_page()
            self.tabs[url].goto(url)

    def forget_the_visit(self):
        for tab in self.context.pages:
            if tab not in self.tabs.values():
                deliver_events(tab)
                tab.close()
        for tab in self.tabs.values():
            tab.evaluate("localStorage.clear()")
        while self.origins:
            stored = {"origin": self.origins.pop(), "storageTypes": "local_storage"}
            self.devtools.send("Storage.clearDataForOrigin", stored)
        self.context.clear_cookies()


class Regular:
    """A new tab, with its own history and session. Closing it clears what the visit has stored."""

    def __init__(self, keeper, idle):
        self.keeper, self.idle = keeper, idle
        self.page, self.problems = keeper.context.new_page(), []

    def close(self):
        self.keeper.forget_the_visit()
        self.problems += self.keeper.problems
        self.keeper.problems.clear()
        self.idle.append(self.keeper)
