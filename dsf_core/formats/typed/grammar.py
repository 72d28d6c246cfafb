"""The grammar of a typed line, as patterns over the kinds of its tokens. A form fits only if it uses every token."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from dsf_core.formats.typed.tokens import NUMBER, Tokens, tokens_of

_ONE = "[wnkft]"
_NAME = f"{_ONE}[wnft-]*"
# A word after a cost is its unit.
_AMOUNT = r"n(?:w(?=[,)]|$))?"
_COST = rf"(?:(?:,?k:?|[:-])({_AMOUNT})|\(k?:?({_AMOUNT})\))"
_TARGET = re.compile(rf"(?:\(({_NAME}),({_AMOUNT})\)|({_NAME}?)(?:{_COST}|(?=,|$))),*+")
_WITH_DECIMAL_COMMA = re.compile(rf"({_NAME}?)[:(]?(n\.nw?)\)?")
_TUPLE = re.compile(
    rf"\((?:({_NAME}),({_NAME})(?:,k?:?({_AMOUNT}))?|({_ONE})({_ONE})(n)?)\)(?:{_COST}|,?({_AMOUNT}))?(?:,|$)"
)
_ENDS = rf"(?:({_ONE})({_ONE})|({_NAME}),({_NAME}?))"
_WITHIN_ARROW = re.compile(NUMBER.removeprefix("-?"))
_SOURCE = re.compile(r"(?:.*:(?=.))?f?([wnkft][wnkft:-]*)")


class Target(NamedTuple):
    """The words between two commas, and their cost if punctuation or a word sets it off."""

    words: list[str]
    cost: str | None = None


class Statement(NamedTuple):
    """`link` is the kind of the token between the source and the targets, if any."""

    source: str
    targets: list[Target]
    link: str = ""


Parsed = list[Statement] | None


def _captured(tokens: Tokens, found: re.Match[str]) -> list[Tokens]:
    return [tokens.part(*span) for span in map(found.span, range(1, found.re.groups + 1)) if span[0] >= 0]


def _repeated(pattern: re.Pattern[str], tokens: Tokens) -> list[list[Tokens]] | None:
    kinds, at, each = tokens.kinds.replace(".", ","), 0, []
    while at < len(kinds):
        if not (found := pattern.match(kinds, at)):
            return None
        each.append(_captured(tokens, found))
        at = found.end()
    return each


def _target(name: Tokens, cost: Tokens | None = None) -> Target:
    return Target(name.words, cost.written if cost else None)


def _targets(tokens: Tokens) -> list[Target] | None:
    if tokens.kinds[:1] + tokens.kinds[-1:] == "()" and tokens.written[0] != "(":
        tokens = tokens.part(1, -1)
    if found := _WITH_DECIMAL_COMMA.fullmatch(tokens.kinds):
        return [_target(*_captured(tokens, found))]
    each = _repeated(_TARGET, tokens)
    return None if each is None else [_target(*parts) for parts in each]


def _edges(pattern: re.Pattern[str], tokens: Tokens) -> Parsed:
    each = _repeated(pattern, tokens) or []
    if not each or any(len(parts) > 3 for parts in each):
        return None
    return [
        Statement(source.written, [Target([end.written], *(one.written for one in cost))])
        for source, end, *cost in each
    ]


def _linked(links: str, tokens: Tokens) -> Parsed:
    """Chains, and several edges with commas between. Only an arrow may lead to several targets."""
    while "(" in tokens.kinds and (around := re.search(rf"\((?=[^()]*?[{links}][^(])[^()]*+\)", tokens.kinds)):
        parts = (
            tokens.part(0, around.start()),
            tokens.part(around.start() + 1, around.end() - 1),
            tokens.part(around.end()),
        )
        tokens = Tokens(tokens.text, "".join(one.kinds for one in parts), [span for one in parts for span in one.spans])
    places = [at for at, kind in enumerate(tokens.kinds) if kind in links]
    if len(places) > 1 and re.fullmatch("w.*-nw?", tokens.kinds) and links == "-":
        places.pop()
    statements, before = [], tokens.part(0, places[0] if places else 0)
    for place, following in zip(places, [*places[1:], None], strict=False):
        rest = onward = tokens.part(place + 1, following)
        if following and (split := re.fullmatch(r"(.*)[,.][^,.]++", rest.kinds)):
            rest, onward = rest.part(0, split.end(1)), rest.part(split.end(1) + 1)
        elif following and not re.fullmatch(f"{_ONE}[wft]*+", rest.kinds):
            return None
        source, targets = _source(before), _targets(rest)
        if (
            not source
            or targets is None
            or (">" not in links and not re.fullmatch(r"[^,.]++(?:[,.]k?:?n\.?n?w?)?", rest.kinds))
        ):
            return None
        if cost := _WITHIN_ARROW.search(tokens.text, *tokens.spans[place]):
            if len(targets) != 1 or targets[0].cost:
                return None
            targets = [Target(targets[0].words, cost[0])]
        statements.append(Statement(source, targets, tokens.kinds[place]))
        before = onward
    return statements or None


def _source(tokens: Tokens) -> str:
    """Without a label such as `e1: `, or "from". A colon with no space after it belongs to the name."""
    found = _SOURCE.fullmatch(tokens.kinds)
    is_whole = ":" in tokens.kinds and not re.search("[:=] ", tokens.written)
    return "" if not found else tokens.written if is_whole else tokens.part(found.start(1)).written


def _hyphenated(tokens: Tokens) -> Parsed:
    spaced = tokens_of(
        re.sub(r"(?<=[\w'\"])(?<!\d[eE])-(?=[\w'\"])", " - ", tokens.written if tokens.kinds != "w" else tokens.text)
    )
    edge = rf"\(?{_ONE}-{_ONE}\)?(?:[,.]?{_AMOUNT}|{_COST})?"
    return _linked("-", spaced) if re.fullmatch(rf"(?:{_NAME}:)?{edge}(?>,{edge})*+", spaced.kinds) else None


def _listed(tokens: Tokens) -> Parsed:
    """Names such as host:80 or 12:30 have colons too, but then both ends have one."""
    found = re.match(f"({_NAME}):(?!f.*t)", tokens.kinds)
    if not found or re.match(r"[^:]++:[^\s,;]++[\s,;]++[^\s,;:]++:\S", tokens.text):
        return None
    targets = _targets(tokens.part(found.end()))
    return None if targets is None else [Statement(tokens.part(0, found.end(1)).written, targets)]


def _costed_cells(tokens: Tokens) -> Parsed:
    each = _repeated(re.compile(f"({_ONE}),(n)"), tokens.part(1)) if "," not in tokens.kinds else None
    return [Statement(tokens.part(0, 1).written, [_target(*parts) for parts in each])] if each else None


ARROWS, WORDED, TUPLES, LISTED, BARE = "A -> B 4", "A to B 4", "(A, B, 4)", "A: B 4, C 2", "A B 4"
# By an example. Of two forms that fit as many lines, the earlier is taken.
FORMS: dict[str, Callable[[Tokens], Parsed]] = {
    ARROWS: partial(_linked, "<=>"),
    WORDED: partial(_linked, "t"),
    "A - B 4": partial(_linked, "-"),
    "A-B 4": _hyphenated,
    TUPLES: partial(_edges, _TUPLE),
    "A B: 4": partial(_edges, re.compile(f"^{_ENDS}{_COST}$")),
    LISTED: _listed,
    "A B,4 C,2": _costed_cells,
    BARE: partial(_edges, re.compile(f"^{_ENDS}(?:,?({_AMOUNT}))?$")),
}
