"""Whatever stands at the same place in every line of a group is decoration. What varies is the edge."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from dsf_core.formats.costs import COST_NAMES, plain_name
from dsf_core.formats.tables.headers import end_columns
from dsf_core.formats.typed.grammar import FORMS, Statement
from dsf_core.formats.typed.patterns import LinePattern, written_pattern
from dsf_core.formats.typed.shapes import Slot, shape_of, slots_of
from dsf_core.formats.typed.tokens import ARROW, tokens_of, undecorated
from dsf_core.formats.values import UNIT

_SAMPLED_LINES, _MOST_GROUPS, _LONGEST_LINE = 300, 8, 300
_LINK = re.compile(rf"{ARROW}|(?i:to)")
_ANNOUNCING = re.compile(r"(?i)edges?|arcs?|links?|from|between")
_PUNCTUATION = frozenset(",;|:=()[]{}<>\t")
_NO_NAME = re.compile(rf"{ARROW}|[,;|:=]|^\W++$")
# The end of a linked list, as in 0 -> 1 -> NULL.
_LIST_END = re.compile(rf" ?(?:{ARROW}|:) ?(?i:null|nullptr|none|nil|[/\\∅⊥#])\W?$")
# vertex 0: …, Neighbours of A -> …
_LIST_HEAD = re.compile(rf"((?>[^\W\d]++ (?!{ARROW}|:))*+|[^\W\d]++\[)(\w++)\]? ?(?:: ?(?:{ARROW})?|{ARROW}|=|$)(.*)")


class Style(NamedTuple):
    """How a group writes an edge. `words` were decoration, and `unused` are values that are neither end nor cost."""

    pattern: LinePattern
    without_cost: LinePattern
    words: tuple[str, ...]
    unused: tuple[str, ...]


def styles_of(lines: Mapping[int, str]) -> list[Style]:
    """Of the groups near the top that the grammar would not read so by itself."""
    groups = defaultdict(list)
    for line in islice(lines.values(), _SAMPLED_LINES):
        if len(line) <= _LONGEST_LINE and not line.lstrip().startswith(("#", "%", "//")):
            plain = _plain(line)
            groups[shape_of(plain)].append(plain)
    largest = sorted(groups.values(), key=len, reverse=True)[:_MOST_GROUPS]
    styles = [(group, style) for group in largest if len(set(group)) > 1 and (style := _style(group))]
    return [style for group, style in styles if not _drops_a_name(style, group, groups.values())]


def read_in_style(styles: Sequence[Style], lines: Mapping[int, str]) -> Iterator[tuple[int, Statement, Style]]:
    """The lines that are written in one of these styles, with or without their cost."""
    patterns = [*((one.pattern, one) for one in styles), *((one.without_cost, one) for one in styles)]
    for number, line in lines.items() if styles else ():
        plain = "" if line.lstrip().startswith(("#", "%", "//")) else _plain(line)
        for pattern, style in patterns:
            if found := pattern.match(number, plain):
                source, (target,), _ = found.statement
                name = target.words[0]
                has_own_cost = target.cost is None and re.search(r"\s\W?[\d.]++\W?$|\(", name)
                if not (_NO_NAME.search(source) or _NO_NAME.search(name) or has_own_cost):
                    yield number, found.statement, style
                    break


def is_linked_list(lines: Collection[str]) -> bool:
    return 2 * sum(bool(_LIST_END.search(line[-40:].rstrip())) for line in lines) > len(lines) > 1


def as_adjacency_list(lines: Mapping[int, str], insist: bool) -> dict[int, str]:
    """Lines as `0: 1, 2`, if most start with the same words or end as a linked list does. Else nothing."""
    sample = [undecorated(line[:_LONGEST_LINE]) for line in islice(lines.values(), _SAMPLED_LINES)]
    is_linked = is_linked_list(sample)
    heads = [found for line in sample if (found := _LIST_HEAD.fullmatch(line))]
    lead, uses = Counter(found[1] for found in heads).most_common(1)[0] if heads else ("", 0)
    heads = [found for found in heads if found[1] == lead]
    names, rests = {found[2] for found in heads}, " ".join(found[3] for found in heads)
    is_led = lead and uses > 1 and lead.strip() not in rests and not _ANNOUNCING.match(lead)
    is_led = is_led and not names.isdisjoint(re.findall(r"(?:^|[,>(\[] ?|  )(\w++)", rests))
    is_chained = insist and re.search(ARROW, rests)
    if 2 * uses <= len(sample) or len(names) < uses or not (is_linked or is_led or is_chained):
        return {}
    if re.search(ARROW, rests) and not (
        is_linked or is_chained or all(re.search(f": ?{ARROW}|:$", one[0]) for one in heads)
    ):
        return {}
    listed = ((number, _LIST_HEAD.fullmatch(_LIST_END.sub("", undecorated(line)))) for number, line in lines.items())
    return {at: f"{one[2]}: {re.sub(ARROW, ',', one[3]).strip(' ,')}" for at, one in listed if one and one[1] == lead}


def _drops_a_name(style: Style, group: list[str], groups: Iterable[list[str]]) -> bool:
    """A few lines may well share a node, as `s a 4` and `s b 2` do. Then other lines have it at another place."""
    found = (style.pattern.match(1, line) for line in group)
    names = {name for one in found if one for name in (one.statement.source, *one.statement.targets[0].words)}
    words = {word for word in style.words if not (_ANNOUNCING.fullmatch(word) or _LINK.fullmatch(word))}
    for line in (line for other in groups if other is not group and words for line in other):
        fits = [one.statement for pattern in style[:2] if (one := pattern.match(1, line))]
        kept = " ".join((fits[0].source, *fits[0].targets[0].words)) if fits else line
        own = set(re.findall(r"\w++", kept))
        if not words.isdisjoint(own) and (fits or own <= words or not names.isdisjoint(own) or re.search(ARROW, line)):
            return True
    return not names.isdisjoint(words)


def _plain(line: str) -> str:
    """Tabs stay where they may be all that parts the names."""
    return (
        "\t".join(map(undecorated, line.strip().split("\t")))
        if "\t" in line and not re.search(ARROW, line)
        else undecorated(line)
    )


def _style(lines: list[str]) -> Style | None:
    slots = _with_fixed_end(slots_of(lines))
    values = [at for at, slot in enumerate(slots) if not slot.is_fixed]
    if len(values) < 2 or not (ends := _ends(slots, values)):
        return None
    first, second = ends
    onward = [slots[at].text for at in _fixed_run(slots, values[-1], 1)]
    if any(re.fullmatch(ARROW, text) for text in onward) and not _LIST_END.search(lines[0]):
        return None  # All paths end at one node.
    others = [at for at in values if at not in ends and not _is_label(slots, at, first)]
    costs = sorted(others, key=lambda at: plain_name(_gap(slots, at)).rpartition(" ")[2] not in COST_NAMES)
    # A second target, or a second edge, is for the grammar.
    if any(slots[at].kind != "n" for at in others) or not all(re.search(r"\w", _gap(slots, at)) for at in others[1:]):
        return None
    if costs and _may_be_neighbour(slots, ends, costs[0]):
        return None
    if costs and slots[second].kind == "n" and _gap(slots, second) == _gap(slots, costs[0]) == "-":
        return None  # 1 - 2 - 3 may be a path, which the grammar asks about.
    is_turned = _is_turned(slots, first, second)
    fields = {
        at: name
        for name, span in zip(("source", "target")[:: -1 if is_turned else 1], _names(slots, ends), strict=True)
        for at in span
    }
    if _is_table(slots, max([*fields, *costs[:1]])):
        return None
    pattern = LinePattern(written_pattern(slots, fields | dict.fromkeys(costs[:1], "cost")))
    if all(_is_known(line, pattern) for line in lines[:5]):
        return None
    closing = [at for at in range(max(fields) + 1, len(slots)) if slots[at].text in ")]}>"][:1]
    kept = slots[: max(fields) + 1 + (closing == [max(fields) + 1])]
    words = [slot.text for at, slot in enumerate(slots) if slot.is_fixed and slot.kind == "w" and at not in fields]
    short = LinePattern(written_pattern(kept, fields))
    return Style(pattern, short, tuple(words), tuple(slots[at].text for at in costs[1:]))


def _with_fixed_end(slots: list[Slot]) -> list[Slot]:
    """All edges may leave one node, or enter one. A word alone beside an arrow is such a node."""
    for at, slot in enumerate(slots):
        if slot.is_fixed and _LINK.fullmatch(slot.text):
            shaft = next((place for place in range(at - 2, max(at - 6, 0), -1) if slots[place].text == "-"), at)
            start = (
                shaft
                if any(one.kind == "n" for one in slots[shaft:at]) and slots[shaft].end == slots[shaft + 1].start
                else at
            )
            for side in (range(start - 1, -1, -1), range(at + 1, len(slots))):
                reach = next((i for i, near in enumerate(side) if slots[near].text in ":,=(["), len(side))
                near = [place for place in side[:reach] if slots[place].kind != "m"]
                is_cost = side.step > 0 and len(near) == 2 and slots[near[1]].kind == "n" and near[1] >= len(slots) - 2
                if near and slots[near[0]].is_fixed and (is_cost or all(slots[place].is_fixed for place in near)):
                    capitalised = takewhile(lambda place: slots[place].is_fixed and slots[place].text.istitle(), near)
                    if len([*capitalised]) > 1:
                        return []  # Nothing tells where such a name ends.
                    slots[near[0]] = slots[near[0]]._replace(is_fixed=False)
            break
    return slots


def _gap(slots: Sequence[Slot], at: int) -> str:
    """What is fixed just before this slot."""
    return " ".join(slots[place].text for place in _fixed_run(slots, at, -1)[::-1])


def _fixed_run(slots: Sequence[Slot], at: int, step: int) -> list[int]:
    run = []
    while 0 <= (at := at + step) < len(slots) and slots[at].is_fixed:
        run.append(at)
    return run


def _ends(slots: Sequence[Slot], values: list[int]) -> tuple[int, int] | None:
    """On both sides of an arrow, or else the first two values that are alike."""
    names = [at for at in values if slots[at].kind == "w"]
    links = [(one, other) for one, other in pairwise(values) if any(map(_LINK.fullmatch, _gap(slots, other).split()))]
    if len(values) > 2 and links == [(values[1], values[2])]:
        shaft, middle = _gap(slots, values[1]), slots[values[1]]
        if (
            middle.kind == "n"
            and re.match("[-=–—]", shaft)
            and (shaft != "-" or slots[values[1] - 1].end == middle.start)
        ):
            return values[0], values[2]  # A --(4)--> B
        if len(values) == 3 and (names == values[:2] or _gap(slots, values[1]) == ","):
            return None if _gap(slots, values[1]) == ":" else (values[0], values[1])  # (A, B) -> 4
    if len(links) > 1:
        links = [link for link in links if _gap(slots, link[0]).lower().endswith("from")][:2] or links
    if links:
        return links[0] if len(links) == 1 else None
    if len(values) > 3 and _is_label(slots, values[0], values[1]) and _gap(slots, values[0]):
        values, names = values[1:], [at for at in names if at != values[0]]
    first, second = names if len(names) == 2 else values[:2]
    has_marks = any(slot.kind == "m" and slot.text not in ",;|\t" for slot in slots)
    are_priced_words = len(names) == 2 < len(values) and (
        has_marks or (len(slots) > len(values) + 1 > 3 and "," not in _gap(slots, second))
    )
    has_between = len(values) > 2 or _gap(slots, second)
    meet = not set(slots[first].texts).isdisjoint(slots[second].texts)
    return (first, second) if has_between and (meet or are_priced_words) else None


def _is_label(slots: Sequence[Slot], at: int, first: int) -> bool:
    """As in `Road 3: A -> B`. The numbers in `4: A -> B` are costs unless they count the lines."""
    if at > first or len(set(slots[at].texts)) < len(slots[at].texts):
        return False
    numbers = [int(digits[0]) for text in slots[at].texts if (digits := re.search(r"\d{1,9}", text))]
    counts = len(numbers) == len(slots[at].texts) and all(one + 1 == other for one, other in pairwise(numbers))
    return counts or (slots[at].kind == "w" and slots[at + 1].text in ":.)]")


def _may_be_neighbour(slots: Sequence[Slot], ends: tuple[int, int], cost: int) -> bool:
    """As the 2 of `Node 0: 1, 2`, where each node has one line."""
    sources, targets = (slots[at].texts for at in ends)
    is_listed = (
        _gap(slots, cost) in ("", ",", "and") and bool(_gap(slots, ends[1])) and len(set(sources)) == len(sources)
    )
    return is_listed and not _ANNOUNCING.match(slots[0].text) and {*sources, *targets} >= set(slots[cost].texts)


def _is_turned(slots: Sequence[Slot], first: int, second: int) -> bool:
    """As in `B <- A`, `to B from A` and `B is reached from A`."""
    leads = [plain_name(_gap(slots, at)).rpartition(" ")[2] for at in (first, second)]
    return "<" in tokens_of(_gap(slots, second)).kinds or end_columns(leads) == (1, 0) or leads[0] != leads[1] == "from"


def _names(slots: Sequence[Slot], ends: tuple[int, int]) -> list[range]:
    """Each end's slots, with the fixed words that are part of its name."""
    meet = not set(slots[ends[0]].texts).isdisjoint(slots[ends[1]].texts)
    is_linked = any(slot.kind == "m" or _LINK.fullmatch(slot.text) for slot in slots[ends[0] : ends[1]])
    reach = []
    for step in (-1, 1):
        runs = [_touching(slots, at, step) for at in ends]
        shared = next(
            (at for at, (one, other) in enumerate(zip(*runs, strict=False)) if one != other), min(map(len, runs))
        )
        words = [run if all(map(str.isalnum, run)) else [] for run in runs]
        if shared or not is_linked:
            reach.append([shared, shared])  # Room 1 -> Room 2
        elif step < 0 and (all(words) or not meet):
            reach.append([*map(len, words)])  # Plant 1 -> Shop 1
        else:
            # Nothing tells whether the word in `S -> A East: 2` is part of a name, so it stays.
            is_open = not meet and slots[min(ends[1] + len(words[1]) + 1, len(slots) - 1)].text in ":("
            reach.append([0, len(words[1]) * is_open])
    return [range(at - before, at + after + 1) for at, before, after in zip(ends, *reach, strict=True)]


def _touching(slots: Sequence[Slot], at: int, step: int) -> list[str]:
    """The fixed words next to a value, and marks with no space between, as in @alice."""
    found = []
    for place in _fixed_run(slots, at, step):
        slot, inner = slots[place], slots[place - step]
        is_apart = slot.kind == "m" and slot.end != inner.start and slot.start != inner.end
        if is_apart or slot.text in _PUNCTUATION or _LINK.fullmatch(slot.text) or _ANNOUNCING.fullmatch(slot.text):
            break
        if slot.text in "-–—=" or slot.text.lower() in COST_NAMES:
            break
        found.append(slot.text)
    return found


def _is_table(slots: Sequence[Slot], last: int) -> bool:
    """Cells and nothing else up to the `last` value, which the reader of tables takes with all its options."""
    fixed = {slot.text for slot in slots[:last] if slot.is_fixed}
    following = slots[last + 1] if last + 1 < len(slots) else None
    is_clear = not following or following.start > slots[last].end or following.text in fixed
    return is_clear and len(fixed) < 2 and fixed <= set(",;|\t")


def _is_known(line: str, pattern: LinePattern) -> bool:
    """Whether the grammar finds the same edge in this line."""
    if not (found := pattern.match(1, line)):
        return True
    source, ((words, cost),), _ = found.statement
    tokens = tokens_of(re.sub(r"(?<=\d)\.$", "", " ".join(line.split()).strip(",;| ")))
    for parse in FORMS.values():
        if (read := parse(tokens)) and len(read) == 1 and read[0].targets:
            one = read[0]
            rest = " ".join(word for target in one.targets for word in (*target.words, target.cost or "") if word)
            start, end = (words[0], source) if one.link == "<" else (source, words[0])
            wanted = re.escape(end) + (rf" [$€£]?{re.escape(cost)}(?: ?(?:{UNIT}))?" if cost else "")
            if one.source == start and re.fullmatch(wanted, rest):
                return True
    return False
