"""Messages as they come out on screen."""

from playwright.sync_api import expect

from dsf_core import Instance
from dsf_core.options import Options
from dsf_core.share import Shared, encode_link
from tests.browser.driver import caption, go_by_menu, press

HAIFA, PORT, OMAN = "חיפה", "נמל 2", "عمان"
LEFT_EDGES = """(message, names) => {
    const range = new Range();
    for (const walker = document.createTreeWalker(message, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
        const text = walker.currentNode;
        if (!names.every((name) => text.data.includes(name))) continue;
        return names.map((name) => {
            range.setStart(text, text.data.indexOf(name));
            range.setEnd(text, text.data.indexOf(name) + name.length);
            return range.getBoundingClientRect().left;
        });
    }
}"""


def test_right_to_left_names_keep_their_order_and_beat_it_says_who_ignores_k(page, server):
    def assert_in_order(message):
        expect(message).to_contain_text(HAIFA)
        places = message.evaluate(LEFT_EDGES, [PORT, HAIFA])
        assert places == sorted(places)

    graph = Instance.build([(HAIFA, PORT, 1), (PORT, OMAN, 2)], [(PORT, HAIFA), (HAIFA, PORT), (HAIFA, OMAN)])
    link = f"link={encode_link(Shared(graph, Options(), 'beat'))}"
    page.goto(f"{server.url}/beat?{link}")
    assert_in_order(page.get_by_test_id("stAlert"))
    go_by_menu(page, "Graph")
    assert_in_order(page.locator(".dsf-reach"))
    page.goto(f"{server.url}/beat?{link}&k=1")
    press(page, "Compare my answer")
    expect(caption(page)).to_contain_text("Sublinear ignores k, and pays for 2 pairs where you need 1.")
