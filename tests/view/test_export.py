import base64
import gzip
import json
import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest

import dsf_core
from dsf_core.view.assets import PLOTLY_SCRIPT, VIS_SCRIPT
from dsf_core.view.export import lesson_html
from dsf_core.view.runs.walkthrough import Walkthrough
from tests.support import case


class Document(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.comments = [], {}, []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        if self.tags:
            tag, attributes = self.tags[-1]
            self.texts.setdefault(attributes.get("id", tag), text)

    def handle_comment(self, text):
        self.comments.append(text)

    def part(self, name):
        return gzip.decompress(base64.b64decode(self.texts[f"packed-{name}"])).decode()


@pytest.fixture(scope="module")
def solution():
    return dsf_core.solve(case("every_phase_edges"), algorithm="sublinear", variant="edges", trace=True)


@pytest.fixture(scope="module")
def lesson(solution):
    return Document(lesson_html(solution))


def test_the_lesson_holds_the_deck_that_the_app_shows(solution, lesson):
    assert json.loads(lesson.part("lesson"))["decks"] == json.loads(json.dumps([Walkthrough.of(solution).deck()]))


def test_nothing_is_left_to_fetch(lesson):
    addresses = [
        value for _, attributes in lesson.tags for name, value in attributes.items() if name in ("src", "href")
    ]
    assert all(address.startswith("data:") for address in addresses)
    code = json.loads(lesson.part("code"))
    imported = {name for source in code["modules"].values() for name in re.findall(r'from "(.*)";', source)}
    assert "dsf/player/player.js" in imported
    assert imported <= code["modules"].keys()
    assert not re.search(r"@import|url\(", code["styles"])


def test_the_libraries_are_whole_and_their_licences_can_be_read(lesson):
    assert lesson.part("vis") == VIS_SCRIPT.read_text(encoding="utf-8")
    assert lesson.part("plotly") == PLOTLY_SCRIPT.read_text(encoding="utf-8")
    [notices] = lesson.comments
    assert all(words in notices for words in ("Almende", "Apache 2.0", "Plotly, Inc.", "MIT license"))


def test_the_file_is_under_half_the_size_of_its_libraries_and_repeatable(solution):
    html = lesson_html(solution)
    assert len(html.encode()) < (VIS_SCRIPT.stat().st_size + PLOTLY_SCRIPT.stat().st_size) / 2
    assert html == lesson_html(replace(solution, seconds=solution.seconds + 1))


@pytest.mark.parametrize(
    "text", ["</script><script>x()</script>", "<!--", '</title>"><img src=x>', "a\u2028b", "$parts"]
)
def test_users_text_stays_text(text, lesson):
    instance = dsf_core.Instance.build([(text, "b", 1)], [(text, "b")], name=text)
    solution = replace(dsf_core.solve(instance, trace=True), warnings=(text,))
    [(tag, frame)] = Document(solution._repr_html_()).tags
    assert tag == "iframe"
    assert "allow-same-origin" not in frame["sandbox"]
    assert frame["srcdoc"] == lesson_html(solution)
    document = Document(frame["srcdoc"])
    assert document.tags == lesson.tags
    assert document.texts["h1"] == text
    content = json.loads(document.part("lesson"))
    assert text in [node["label"] for node in content["decks"][0]["scene"]["nodes"]]
    assert content["notes"] == [text]


@pytest.mark.parametrize(("algorithm", "claim"), [("exact", "proved optimal"), ("star-tree", "not proved optimal")])
def test_an_untraced_solution_shows_its_answer_and_says_why_there_are_no_steps(algorithm, claim):
    instance = dsf_core.Instance.build([("a", "b", 2), ("c", "b", 3), ("a", "c", 9)], [("a", "c")], directed=False)
    document = Document(lesson_html(dsf_core.solve(instance, algorithm=algorithm)))
    [frame] = json.loads(document.part("lesson"))["decks"][0]["frames"]
    assert frame["title"] == f"The answer: cost 5, {claim}"
    assert frame["table"]["rows"] == [["a", "b", "2"], ["c", "b", "3"]]
    assert "trace=True" in frame["note"]
    assert "packed-plotly" not in document.texts
