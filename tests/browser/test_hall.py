"""The back row, and the students' phones."""

import re

import pytest
from playwright.sync_api import expect

from dsf_core import Instance
from dsf_core.options import Options
from dsf_core.share import Shared, encode_link
from tests.browser.driver import CANVAS, caption, go_by_menu, menu_link, node_point, open_player, press, title
from tests.browser.harness import PHONE, WINDOW, wait_until_idle


def picture_share(page):
    box = page.locator(".dsf-surface").bounding_box()
    return box["width"] * box["height"] / (WINDOW["width"] * WINDOW["height"])


def swipe(page, across):
    touch = page.context.new_cdp_session(page)
    for kind, x in (("touchStart", 195 - across / 2), ("touchMove", 195), ("touchMove", 195 + across / 2)):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": 400}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_under_projector_the_menu_steps_back_until_it_is_called_on_every_page(new_page, server):
    page = new_page(viewport=WINDOW, reduced_motion="reduce")
    open_player(page, f"{server.url}/lp?sample=shared_bridge&classroom=true")
    wait_until_idle(page)
    toolbar = page.locator(".st-key-toolbar")
    press(page, "Projector")
    expect(toolbar).not_to_be_in_viewport()
    assert picture_share(page) >= 0.55
    page.mouse.move(600, 2)
    expect(toolbar).to_be_in_viewport()
    page.mouse.move(600, 400)
    expect(toolbar).not_to_be_in_viewport()
    page.keyboard.press("m")
    go_by_menu(page, "Beat it")
    expect(page.locator(".dsf-challenge canvas")).to_be_visible()
    assert picture_share(page) >= 0.55

    for address, part in (
        ("why?view.why_part=lemmas", ".why-lemmas"),
        ("compare?view.compare=Many+graphs", ".stButton"),
    ):
        page.goto(f"{server.url}/{address}")
        expect(page.locator(part).first).to_be_visible()
        expect(page.get_by_role("button", name="Projector")).to_have_attribute("aria-pressed", "true")
        press(page, "Full screen")
        page.wait_for_function("document.fullscreenElement")


def test_space_plays_after_a_page_is_chosen_by_keyboard(page, server):
    open_player(page, f"{server.url}/pairs")
    wait_until_idle(page)
    menu_link(page, "LP and rounding").focus()
    page.keyboard.press("Enter")
    expect(title(page)).to_have_text("Iteration 1")
    wait_until_idle(page)
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Pause")).to_be_visible()


def test_long_numbers_start_as_short_names_with_the_real_one_on_hover(page, server):
    a, b, c = "4021893377", "4021893391", "9100245518"
    link = encode_link(Shared(Instance.build([(a, b, 2), (b, c, 3)], [(a, c)]), Options()))
    open_player(page, f"{server.url}/pairs?link={link}&classroom=true&step=2")
    short = page.evaluate(f"name => [...{CANVAS}.drawing.nodes.values()].find(n => n.name === name).label", a)
    assert len(short) <= 4
    expect(title(page).locator(".dsf-name").first).to_have_attribute("data-short", short)
    page.mouse.move(**node_point(page, a))
    expect(page.locator(".dsf-light")).to_contain_text(a)
    press(page, "Short names")
    expect(title(page).locator("[data-short]")).to_have_count(0)


@pytest.mark.parametrize("address", ["lp", "star_trees", "lesson"])
def test_a_phones_first_screen_has_words_picture_and_large_buttons_and_a_swipe_steps(new_page, server, address):
    page = new_page(**PHONE, reduced_motion="reduce")
    open_player(page, f"{server.url}/{address}?predict=false")
    wait_until_idle(page)
    forward = page.get_by_role("button", name="Next", exact=True)
    for part in (caption(page), page.locator(".dsf-surface"), forward):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert min(forward.bounding_box()[side] for side in ("width", "height")) >= 44
    first = caption(page).inner_text()
    swipe(page, -160)
    expect(caption(page)).not_to_have_text(first)
    swipe(page, 160)
    expect(caption(page)).to_have_text(first)
    expect(page.locator(".st-key-toolbar")).to_be_hidden()
    press(page, "Options")
    expect(page.get_by_role("button", name="Share")).to_be_visible()


def test_on_a_phone_beat_it_has_its_costs_and_a_tap_does_what_hovering_does(new_page, server):
    page = new_page(**PHONE, reduced_motion="reduce")
    open_player(page, f"{server.url}/beat")
    assert page.evaluate(f"{CANVAS}.drawing.edges.filter(e => e.labelAt).length") == 24
    assert page.evaluate(f"{CANVAS}.drawing.solidNodes.filter(n => n.noteAt).length") == 3
    expect(page.locator(".dsf-player")).not_to_contain_text(re.compile("hover", re.IGNORECASE))
    open_player(page, f"{server.url}/pairs?sample=grid_city&step=2")
    name = page.evaluate(f"{CANVAS}.drawing.solidNodes.find(n => !n.label).name")
    page.touchscreen.tap(**node_point(page, name))
    expect(page.locator(".dsf-light")).to_contain_text(name)


def test_a_phones_menu_closes_on_the_page_that_was_chosen(new_page, server):
    page = new_page(**PHONE, reduced_motion="reduce")
    open_player(page, server.url)
    page.get_by_test_id("stExpandSidebarButton").tap()
    expect(page.get_by_role("button", name="Options")).to_be_hidden()
    page.get_by_test_id("stSidebarNavLink").filter(has_text="Lesson").tap()
    expect(title(page)).to_have_text("The problem")
    expect(page.get_by_test_id("stSidebarNav")).not_to_be_in_viewport()
    expect(page.get_by_role("button", name="Add to talk")).to_be_hidden()
    page.get_by_role("button", name="Options").tap()
    expect(page.get_by_role("button", name="Add to talk")).to_be_visible()


def test_on_a_phone_begin_is_in_the_first_view_and_the_arrow_always_goes_on(new_page, server):
    page = new_page(**PHONE, reduced_motion="reduce")
    open_player(page, server.url)
    expect(page.get_by_role("button", name="Begin")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Begin").tap()
    page.get_by_role("button", name="Last step").tap()
    onward = page.get_by_role("button", name="Next", exact=True)
    expect(onward).to_have_attribute("title", "Next: Good and bad pairs")
    wait_until_idle(page)
    onward.tap()
    expect(page).to_have_url(re.compile("/pairs"))
