"""Lines that differ only in their names and numbers are parsed once, which is what makes a long text quick."""

import re
from collections.abc import Callable

from dsf_core.formats.typed.grammar import Parsed, Statement, Target

# The words that the grammar knows, and whatever may be markup or a list's number, stay as they are.
_WORDS = (
    "to|from|goes|leads|connects|there|is|an?|and|edge|arc|road|link|with|at|of|has|cost|costs|costing|weight|length"
    "|dist|distance|w|source|target"
)
_VALUE = re.compile(rf"(?<![\w.])((\d++(?:\.\d++)?)|(?!(?i:{_WORDS})\b)[^\W\d]\w*+)(?![\w.])")
_PLAIN = re.compile(r"(?![a-z][()]|\(|\d++[.)] )[^\\$*`{}\"“'#%/]*+")
_STAND_IN = re.compile(r"q(\d++)q|7000(\d++)")
_MOST_SHAPES, _LONGEST_LINE = 2_000, 200


class AlikeLines:
    """`parse` gives a line's statements, or None where the line needs a closer look."""

    def __init__(self, parse: Callable[[str], Parsed]) -> None:
        self._parse = parse
        self._templates: dict[tuple[object, ...], Parsed] = {}

    def read(self, line: str) -> Parsed:
        if len(line) > _LONGEST_LINE or not _PLAIN.fullmatch(line):
            return None
        parts = _VALUE.split(line)
        key = (*parts[::3], *map(bool, parts[2::3]))
        if key not in self._templates:
            if len(self._templates) >= _MOST_SHAPES:
                return None
            self._templates[key] = self._template(parts)
        if not (template := self._templates[key]):
            return None
        values = parts[1::3]
        return [
            Statement(
                source.format(*values),
                [
                    Target([word.format(*values) for word in words], cost and cost.format(*values))
                    for words, cost in targets
                ],
                link,
            )
            for source, targets, link in template
        ]

    def _template(self, parts: list[str]) -> Parsed:
        """The statements of a line with stand-ins for its values, and then fields of `str.format` for those."""
        if any(re.search(r"\d", fixed) for fixed in parts[::3]):
            return None
        stand_ins = [f"7000{at}" if number else f"q{at}q" for at, number in enumerate(parts[2::3])]
        line = "".join(fixed + value for fixed, value in zip(parts[::3], [*stand_ins, ""], strict=True))

        def field(text: str) -> str:
            return _STAND_IN.sub(lambda found: f"{{{found[1] or found[2]}}}", text)

        return [
            Statement(
                field(source), [Target([*map(field, words)], cost and field(cost)) for words, cost in targets], link
            )
            for source, targets, link in self._parse(line) or ()
        ]
