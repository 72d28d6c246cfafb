"""Reads and works the player the way a learner does, for the tests of several pages."""

from playwright.sync_api import expect

from dsf_core.view.screens.pages import MENU, TITLES
from tests.optional import npm_file

PLAYER = "document.querySelector('.dsf-player').player"
CANVAS = "(({ player, challenge }) => (player ?? challenge).canvas)(document.querySelector('.dsf-player'))"


def open_player(page, url):
    page.goto(url)
    expect(page.locator(".dsf-words h2")).not_to_be_empty()


def title(page):
    return page.locator(".dsf-words h2")


def caption(page):
    return page.locator(".dsf-caption")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()


def edges_marked(page, meaning):
    """The edges now drawn with this legend entry, as (source, target)."""
    script = (
        f"m => {CANVAS}.drawing.edges.filter(e => e.meanings.some(x => x.startsWith(m))).map(e => "
        "[e.from.name, e.to.name])"
    )
    return {tuple(edge) for edge in page.evaluate(script, meaning)}


def node_point(page, name):
    return page.evaluate(
        f"n => (c => c.pointOnPage([...c.drawing.nodes.values()].find(v => v.name === n)))({CANVAS})", name
    )


def edge_point(page, source, target):
    script = (
        "([s, t]) => (c => c.pointOnPage(c.drawing.solidEdges.find(e => e.from.name === s && e.to.name === "
        f"t).at(0.36)))({CANVAS})"
    )
    return page.evaluate(script, [source, target])


def colour_at(page, point):
    """The canvas pixel under a point of the page, as #rrggbb."""
    script = """({ x, y }) => {
        const canvas = document.querySelector('.dsf-surface canvas'), box = canvas.getBoundingClientRect();
        return [...canvas.getContext('2d').getImageData(x - box.left, y - box.top, 1, 1).data].slice(0, 3);
    }"""
    return "#{:02x}{:02x}{:02x}".format(*page.evaluate(script, point))


def serious_problems(page):
    """What axe-core finds serious or critical in our own components. Without axe-core the test goes on."""
    if not page.evaluate("'axe' in window"):
        if not (axe := npm_file("axe-core/axe.min.js")):
            return []
        page.evaluate(axe)
    violations = page.evaluate("async () => (await axe.run('.dsf')).violations")
    serious = [violation for violation in violations if violation["impact"] in ("serious", "critical")]
    return [(violation["id"], [node["html"] for node in violation["nodes"]][:3]) for violation in serious]


def go_by_menu(page, name):
    menu_link(page, name).click()
    page.mouse.move(0, 0)  # Or it would rest on a control of the next page, and bring up its help.


def menu_link(page, name):
    """The link to the page of this title, once its group is open."""
    group = next(group for group, slugs in MENU.items() if name in map(TITLES.get, slugs))
    if group:
        page.get_by_test_id("stTopNavSection").filter(has_text=group, visible=True).click()
    return page.get_by_test_id("stTopNavDropdownLink" if group else "stTopNavLink").filter(has_text=name, visible=True)
