"""A visitor who returns for another test brings nothing back but the cache."""

from tests.browser.regulars import ANY_FILE


def test_nothing_stored_on_any_site_outlasts_a_visit(regulars, server):
    health = f"{server.url}/_stcore/health"
    contexts = set()
    for _ in range(2):
        visitor = regulars.visitor(server)
        contexts.add(visitor.page.context)
        for url in (health, health.replace("127.0.0.1", "localhost"), ANY_FILE):
            visitor.page.goto(url)
            assert visitor.page.evaluate("localStorage.length + sessionStorage.length") == 0
            assert "a=1" not in visitor.page.evaluate("document.cookie").split("; ")
            visitor.page.evaluate("localStorage.a = sessionStorage.a = document.cookie = 'a=1'")
        visitor.close()
    assert len(contexts) == 1
    offline = regulars.visitor(server, offline=True)
    assert offline.page.context not in contexts and not offline.page.evaluate("navigator.onLine")
    offline.close()
