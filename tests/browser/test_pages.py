"""Every page by direct link, the first sample from start to end, and the controls of the phase pages."""

import re
import sys
from pathlib import Path

from playwright.sync_api import expect

from dsf_core.samples import sample
from dsf_core.solver import solve_with
from dsf_core.view.model.palette import THEMES
from dsf_core.view.screens.pages import MENU, TITLES
from tests.browser.driver import (
    caption,
    choose,
    colour_at,
    edge_point,
    edges_marked,
    go_by_menu,
    node_point,
    open_player,
    press,
    title,
)
from tests.browser.harness import wait_until_idle
from tests.support import ROOT

FIRST_WORDS = {
    "start": "Lighthouse bay: shortest paths cost 194",
    "lesson": "The problem",
    "reductions": "The problem",
    "pairs": "Set the parameters (edge variant)",
    "junction_set": "Draw 1 of R",
    "lp": "Iteration 1",
    "junction_trees": "Iteration 1: look for a junction tree",
    "star_trees": "Iteration 1",
    "greedy": "The problem",
    "compare": "The optimum is 96",
    "beat": "Your cost: 0",
}


def test_a_direct_link_on_a_fresh_server_opens_each_page_with_its_menu(page, fresh_server):
    server = fresh_server(command=[sys.executable, Path(__file__).with_name("forgetful_dsf.py"), "app", "--no-browser"])
    for slug in reversed(TITLES):
        page.goto(f"{server.url}/{slug}")
        expect(page).to_have_title(f"{TITLES[slug]} · DSF Explorer")
        expect(page.get_by_test_id("stTopNavLink").filter(visible=True)).to_have_text([*map(TITLES.get, MENU[""])])
        expect(page.get_by_test_id("stTopNavSection").filter(visible=True)).to_contain_text([*filter(None, MENU)])
        expect(page.get_by_test_id("stSidebar")).to_have_count(0)
        if slug == "homework":
            expect(page.get_by_role("button", name="Set the homework")).to_be_visible()
            continue
        if slug == "talk":
            press(page, "Start from 20 minutes")
        expect(page.locator(".dsf canvas").first).to_be_visible()
        if slug in FIRST_WORDS:
            expect(title(page)).to_contain_text(FIRST_WORDS[slug])
        wait_until_idle(page)
        page.wait_for_function("document.querySelector('.dsf:has(canvas)').getBoundingClientRect().bottom <= 768")


def test_the_first_sample_from_start_to_end(page, server):
    open_player(page, server.url)
    page.get_by_role("button", name="Begin").click()
    said = []
    for slug in ("reductions", "pairs", "junction_set", "lp", "junction_trees", "star_trees"):
        expect(page).to_have_url(re.compile(rf"/{slug}\?sample=lighthouse_bay&step=[a-z][\w-]+$"))
        expect(title(page)).to_contain_text(FIRST_WORDS[slug])
        onward = page.get_by_role("button", name="Next: ")
        counter = page.locator(".dsf-counter")
        total = int(counter.inner_text().split()[-1])
        for step in range(1, total + 1):
            expect(counter).to_have_text(f"{step} / {total}")
            said.append(caption(page).inner_text())
            if step < total:
                page.keyboard.press("ArrowRight")
        onward.click()
    expect(title(page)).to_have_text(FIRST_WORDS["compare"])
    assert len(set(said)) == len(said) <= 45
    story = "\n".join(said)
    for words in (
        "(Port, Market) is good: 9 edges",
        "sharing the fractions bought, for 3.5",
        "density 4 / 4 = 1, and the junction",
    ):
        assert words in story

    go_by_menu(page, "Greedy")
    expect(title(page)).to_have_text("The problem")
    page.keyboard.press("End")
    expect(title(page)).to_have_text("The answer costs 118")
    first = sample("lighthouse_bay")
    assert edges_marked(page, "bought") == set(solve_with(first.instance, first.options).edges)
    assert colour_at(page, edge_point(page, "Bank", "Hall")) == THEMES["light"]["green"]
    assert colour_at(page, edge_point(page, "Arch", "Gate")) != THEMES["light"]["green"]
    expect(page.locator(".dsf-program [aria-current=step]")).to_contain_text("return")
    expect(page.locator(".dsf-plot .point")).to_have_count(5)


def test_an_empty_phase_offers_what_ifs_and_other_pages_keep_only_a_chosen_setting(page, server):
    open_player(page, f"{server.url}/junction_set?sample=star_tree_proof")
    expect(title(page)).to_have_text("No junction set is needed")
    for offer, lead in (("Try another α and ℓ", "What if α = "), ("See it on a sample", "On the sample Three hubs: ")):
        press(page, offer)
        expect(title(page)).to_contain_text(re.compile(f"^{lead}.*Draw 1 of R"))
        expect(page.get_by_role("radio", name="Paper")).to_be_checked()
        wait_until_idle(page)
        page.keyboard.press("End")
        page.keyboard.press("PageDown")
        expect(title(page)).to_have_text("No junction set is needed")
    wait_until_idle(page)
    page.get_by_role("radio", name="Classroom").click()
    expect(title(page)).to_contain_text("Draw 1 of R")
    go_by_menu(page, "Good and bad pairs")
    expect(page.locator(".dsf-note")).to_contain_text("the ratio is not proved")

    page.get_by_role("radio", name="Custom").click()
    page.locator(".st-key-slider_alpha").get_by_role("slider").press("End")
    expect(caption(page)).to_contain_text("α = 19")
    expect(page.get_by_role("radio", name="Custom")).to_be_checked()


def test_what_ifs_change_their_own_page_only(page, server):
    open_player(page, f"{server.url}/lp?sample=fractional_lp&view.threshold=1.0")
    expect(caption(page)).to_contain_text("connects no pair")
    expect(title(page)).to_have_text("What if? Round the LP")
    page.get_by_role("slider", name="threshold").press("ArrowLeft")
    expect(caption(page)).to_contain_text("connects 2 pairs")

    go_by_menu(page, "Star-trees")
    choose(page, "What if the root were", "Barn")
    expect(title(page)).to_have_text("What if, in iteration 1? The gadget for root Barn")
    assert {source for source, _ in edges_marked(page, "gadget")} == {"Market"}
    press(page, "Back to the run")
    expect(title(page)).to_have_text("Iteration 1")

    go_by_menu(page, "Reductions")
    choose(page, "What if τ were", "16")
    expect(caption(page)).to_contain_text("With τ = 16,")
    choose(page, "Metric edge from", "Oats")
    choose(page, "Metric edge to", "Market")
    expect(caption(page)).to_contain_text("costs 12, and stands for Oats → Barn → ")

    go_by_menu(page, "Good and bad pairs")
    expect(caption(page)).to_contain_text("With τ = 128,")


def test_the_greedy_page_runs_any_algorithm_for_any_k(page, server):
    open_player(page, f"{server.url}/greedy?sample=shared_bridge&step=99")
    expect(title(page)).to_have_text("The answer costs 18")
    choose(page, "Algorithm", "Exact (beyond the paper)")
    expect(title(page)).to_have_text("The problem")
    page.get_by_role("spinbutton", name="k, of 4").first.fill("2")
    page.keyboard.press("Enter")
    expect(caption(page)).to_contain_text("any k = 2 of the 4 pairs")
    press(page, "Last step")
    expect(title(page)).to_have_text("The answer costs 14")
    expect(caption(page)).to_contain_text("proved optimal")


def test_compare_marks_differences_and_an_experiment_can_be_stopped_and_saved(page, fresh_server):
    server = fresh_server(
        command=[sys.executable, "-m", "tests.browser.patient_dsf", "app", "--no-browser"],
        env={"PYTHONPATH": str(ROOT)},
    )
    open_player(page, f"{server.url}/compare?sample=greedy_trap&step=5")
    expect(title(page)).to_have_text("Star-trees: 50, 78.6% above the optimum")
    assert {source for source, _ in edges_marked(page, "only in this answer")} == {"Depot"}
    assert ("Depot", "Hub") in edges_marked(page, "only in this optimum")

    page.get_by_role("radio", name="Many graphs").click()
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_text("Graph 4 of 12")).to_be_visible()
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
    expect(page.get_by_text("our reconstruction of Chekuri")).to_be_visible()
    page.get_by_role("button", name="Stop", exact=True).last.click()
    expect(page.get_by_text("Stopped. Random: 3 of 12 graphs done.")).to_be_visible()
    with page.expect_download() as download:
        press(page, "Download as CSV")
    assert download.value.path().read_text().splitlines()[1].startswith("random,0,10,30,5,shortest-paths,")


def test_pointing_at_a_constraint_shows_it_on_the_graph(page, server):
    open_player(page, f"{server.url}/lp?sample=fractional_lp&step=2")
    expect(title(page)).to_have_text("LP1, written out")
    rows = page.locator(".dsf-opening tbody tr")
    expect(rows.locator("math")).to_have_count(5)
    rows.nth(3).hover()
    expect(caption(page)).to_contain_text("Only each one, not their sum, must fit in x =")
    assert len(edges_marked(page, "this edge")) == 1
    title(page).hover()
    expect(title(page)).to_have_text("LP1, written out")
    press(page, "Why this works")
    expect(page).to_have_url(re.compile("why_part=relaxation"))


def test_the_junction_lp_is_opened_up_and_a_losing_root_explains_itself(page, server):
    open_player(page, server.url)
    go_by_menu(page, "Junction trees")
    expect(title(page)).to_contain_text("look for a junction tree")
    while "Round" not in title(page).inner_text():
        press(page, "Next")
    press(page, "See a fractional LP")
    expect(page).to_have_url(re.compile("sample=lighthouse_bay&view.junction_trees_instead=sample"))
    expect(title(page)).to_contain_text(re.compile("^On the sample .*look for a junction tree"))
    wait_until_idle(page)
    stages = ("matched", "Unfold", "shares", "Choose the", "heaviest bucket", "Scale", "at random", "halves together")
    for words in (*stages, "A junction"):
        press(page, "Next")
        expect(title(page)).to_contain_text(words)

    open_player(page, f"{server.url}/star_trees?sample=shared_bridge&step=2")
    page.mouse.click(**node_point(page, "East"))
    expect(title(page)).to_have_text("Root East")
    expect(caption(page)).to_contain_text("It loses to West")


def test_the_player_fills_the_window_whatever_streamlit_calls_its_parts(page, server):
    def rename(route):
        response = route.fetch()
        route.fulfill(response=response, body=response.body().replace(b"stMain", b"stRenamed"))

    page.route("**/static/js/*.js", rename)
    open_player(page, server.url)
    expect(page.get_by_test_id("stRenamed")).to_be_visible()
    wait_until_idle(page)
    page.wait_for_function("Math.abs(document.querySelector('.dsf-player').getBoundingClientRect().bottom - 758) < 3")
    expect(page.locator(".dsf canvas").first).to_be_visible()
