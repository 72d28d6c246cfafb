"""Stylesheets stay for a whole visit, so none may reach beyond its own component."""

import re
from collections import Counter

from dsf_core.view.assets import STATIC
from tests.support import ROOT

# The page around an exported lesson is never loaded into the app.
SHEETS = [sheet for sheet in STATIC.rglob("*.css") if sheet.name != "page.css"]


def outer_selectors(css):
    """The selectors of the rules that lie in no other rule, media queries aside."""
    selectors, open_rules = [], []
    for words, mark in re.findall(r"([^{};]*)([{};])", re.sub(r"/\*.*?\*/", "", css, flags=re.DOTALL)):
        if mark == "{":
            if not words.strip().startswith("@") and all(rule.startswith("@") for rule in open_rules):
                selectors += (selector.strip() for selector in words.split(","))
            open_rules.append(words.strip())
        elif mark == "}":
            open_rules.pop()
    return selectors


def test_the_reader_sees_a_rule_that_escapes():
    css = "/* a {} */ .root { top: 0; .inner { top: 0; } } @media print { .loose, b { top: 0; } }"
    assert outer_selectors(css) == [".root", ".loose", "b"]


def test_each_stylesheet_lies_under_a_root_class_of_its_own():
    roots = Counter()
    for sheet in SHEETS:
        root, *others = outer_selectors(sheet.read_text(encoding="utf-8"))
        assert re.fullmatch(r"\.dsf(-\w+)?", root), sheet
        assert all(re.match(rf"(html|body):has\({root}\)", other) for other in others), sheet
        roots[root] += 1
    assert set(roots.values()) == {1}


def test_no_underline_uses_the_shorthand_that_webkit_drops():
    for sheet in [*SHEETS, *(ROOT / "pages").rglob("*.css")]:
        assert not re.search(r"text-decoration:\s*\w+\s+\w", sheet.read_text(encoding="utf-8")), sheet
