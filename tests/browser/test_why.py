"""The page "Why it works", as a visitor sees it."""

from playwright.sync_api import expect

from tests.browser.harness import wait_until_idle

PLAYER = "document.querySelector('.dsf-player').player"


def go_to(page, step):
    page.evaluate(f"step => {PLAYER}.goTo(step)", str(step))


def drawn_as(page, meaning):
    edges = f"{PLAYER}.canvas.drawing.edges.filter(edge => edge.meanings.includes(meaning))"
    return sorted(page.evaluate(f"meaning => {edges}.map(edge => `${{edge.from.name}} ${{edge.to.name}}`)", meaning))


def assert_fits(page):
    wait_until_idle(page)
    spill = "main => Math.max(main.scrollHeight - main.clientHeight, main.scrollWidth - main.clientWidth)"
    assert page.get_by_test_id("stMain").evaluate(spill) <= 1


def test_the_proof_and_figure_2(page, server):
    page.goto(f"{server.url}/why?sample=harbour_town&step=3")
    player = page.locator(".dsf-player")
    expect(player).to_contain_text("The easy case: one cheap path is enough")
    page.get_by_role("button", name="Try g =").click()
    expect(page.get_by_role("button", name="Back to g")).to_be_visible()
    expect(player).to_contain_text("An optimal answer H")
    go_to(page, 2)
    expect(player).to_contain_text("every path is long and the theorem applies")
    expect(player.locator(".dsf-plot .point")).to_have_count(6)
    page.get_by_role("button", name="Back to g").click()
    page.get_by_role("button", name="Open the proof's sample").click()
    expect(player).to_contain_text("c(H) = 90")

    go_to(page, 3)
    expect(player).to_contain_text("Cut every path short")
    assert drawn_as(page, "next edge, cut off") == ["Fork Gorge", "Pond Ford", "Weir Lock"]
    expect(player.locator(".dsf-plot .point")).to_have_count(10)
    go_to(page, 14)
    expect(player).to_contain_text("The star-tree at Weir has density 10.5")
    assert drawn_as(page, "shortcut to the root") == ["Alder Weir", "Birch Weir", "Hazel Weir"]
    assert_fits(page)

    player.get_by_role("button", name="Next: Figure 2").click()
    expect(player).to_contain_text("Figure 2 with q = 4")
    page.locator(".st-key-view_q").get_by_role("slider").press("ArrowRight")
    expect(player).to_contain_text("Figure 2 with q = 5")
    go_to(page, 3)
    expect(player).to_contain_text("density 6 / 5 = 1.2")
    assert len(drawn_as(page, "tree, out of the root")) == 10
    page.get_by_text("The proof", exact=True).click()
    expect(player).to_contain_text("The star-tree at Weir has density 10.5")


def test_the_lemmas_and_the_ratios(page, server):
    page.goto(f"{server.url}/why?sample=star_tree_proof")
    expect(page.locator(".dsf-player")).to_contain_text("c(H) = 90")
    page.get_by_text("The lemmas", exact=True).click()
    rows = page.locator(".why-lemmas tbody tr")
    expect(rows.filter(has_text="Lemma 4.3")).to_contain_text("≤ 80.5")
    expect(rows.filter(has_text="Lemma 3.6")).to_contain_text("doesn't apply")
    expect(rows.filter(has_text="Lemma 3.6")).to_contain_text("LP1 is never feasible")
    assert_fits(page)
    page.get_by_role("button", name="Try the classroom setting").click()
    expect(rows.filter(has_text="✓ holds")).to_have_count(11)
    expect(page.get_by_text("classroom values do not give the paper's ratio")).to_be_visible()
    assert_fits(page)

    page.get_by_text("The ratios", exact=True).click()
    expect(page.locator(".why-ratios")).to_contain_text("O(n2/3+ε) Berman et al.")
    plots = page.get_by_test_id("stPlotlyChart")
    expect(plots.filter(has_text="this graph")).to_have_count(2)
    expect(page.get_by_text("n = 19, m = 19 and k = 10")).to_be_visible()
    assert_fits(page)

    page.get_by_role("combobox", name="Graph").click()
    page.get_by_role("option", name="Harbour town").click()
    expect(page.get_by_text("and k = 6")).to_be_visible()
