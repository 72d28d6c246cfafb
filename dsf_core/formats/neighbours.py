"""What is typed after an arrow or a colon: one neighbour or several, with or without costs."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, WORKING_FORM
from dsf_core.formats.values import is_number, shown

NUMBER = r"-?(?:\d++(?:\.\d*+)?|\.\d++)(?:[eE][+-]?\d++)?"
_KEY = r"(?:weight|cost|length|dist|distance|w)"
# Each rewrites a way of giving a cost as "name:cost,".
_COSTS = [
    (re.compile(rf"(?<=[^\s,;(\[{{]) ?[(\[{{] ?(?:{_KEY} ?[:=]? ?)?({NUMBER}) ?[)\]}}]", re.IGNORECASE), r":\1,"),
    (re.compile(rf"[(\[] ?([^()\[\],;]++), ?({NUMBER}) ?\)"), r"\1:\2,"),
    (re.compile(rf"(?<=[^\s,;]),? {_KEY}(?: ?[:=] ?| )({NUMBER})(?![^\s,;])", re.IGNORECASE), r":\1,"),
    (re.compile(rf"(?<=\S) ?[:=] ?({NUMBER})(?=[\s,;}}\]]|$)"), r":\1,"),
]
_DECIMAL_COMMA = re.compile(r"[ :=(](\d++,\d++)\)?$")
_MAY_SET_OFF = re.compile(rf"[,;:=(\[{{]| {_KEY} ", re.IGNORECASE)


class Group(NamedTuple):
    """The words between two commas, and their cost if punctuation sets it off."""

    words: list[str]
    cost: str | None = None


def groups_in(text: str) -> list[Group]:
    text = text.strip()
    if not _MAY_SET_OFF.search(text):
        return [Group(text.split())] if text else []
    if (cost := _DECIMAL_COMMA.search(text)) and re.fullmatch(r"[^,;]++", name := text[: cost.start()].strip(" :=(")):
        return [Group(name.split(), cost[1])]
    for pattern, rewritten in _COSTS:
        text = pattern.sub(rewritten, text)
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    groups = []
    for part in filter(str.strip, re.split("[,;]", text)):
        name, colon, amount = part.rpartition(":")
        groups.append(Group(name.split(), amount) if colon and is_number(amount) else Group(part.split()))
    return groups


class Neighbours:
    """Reads groups in the light of the whole file, since `1 2` may be two neighbours, or one with its cost."""

    def __init__(
        self, lines: Sequence[tuple[str, list[Group]]], has_colons: bool, layout: str | None, draft: Draft
    ) -> None:
        self._sources = {source for source, _ in lines}
        groups = [group for _, listed in lines for group in listed]
        self._known = self._sources | {" ".join(words) for words, cost in groups if cost or len(words) == 1}
        self._stems = {
            stem for stem, _, last in (source.rpartition(" ") for source in self._sources) if is_number(last)
        }
        bare = [[word for group in listed for word in group.words] for _, listed in lines]
        is_open = (
            all(map(is_number, self._sources))
            and any(len(words) > 1 for words in bare)
            and not any(cost for _, cost in groups)
        )
        # As in `0: 1 4, 2 2`.
        are_twos = all(len(group.words) == 2 for group in groups) and any(len(listed) > 1 for _, listed in lines)
        self.are_lists = is_open and not are_twos and self._choose_lists(bare, has_colons, layout, draft)

    def _choose_lists(self, lines: list[list[str]], has_colons: bool, layout: str | None, draft: Draft) -> bool:
        widths = {len(words) for words in lines if words}
        if max(widths) > 2 or layout in (EDGE_LIST, ADJACENCY_LIST):
            return max(widths) > 2 or layout == ADJACENCY_LIST
        nodes = self._sources | {words[0] for words in lines if words}
        are_nodes = nodes.issuperset(word for words in lines for word in words)
        once = len(self._sources) == len(lines)
        chosen = once and ((has_colons and (are_nodes or len(widths) > 1)) or (are_nodes and len(widths) > 1))
        if chosen and (len(widths) == 1 or not has_colons):
            draft.doubt("Read every number as a neighbour, with no costs.", EDGE_LIST)
        elif not chosen and (len(widths) > 1 or (once and has_colons)):
            draft.doubt("Read the last number of a line as a cost.", ADJACENCY_LIST)
        return chosen

    def of(self, groups: Sequence[Group], line: int) -> Iterator[tuple[str, str | None]]:
        if len(groups) == 2 and self._is_cost(groups[1]) and not groups[0].cost:
            groups = [Group(groups[0].words, groups[1].words[0])]
        for words, cost in groups:
            if cost or len(words) == 1:
                yield " ".join(words), cost
            else:
                yield from self._several(words, line)

    def _is_cost(self, group: Group) -> bool:
        return len(group.words) == 1 and not group.cost and is_number(group.words[0]) and not self.are_lists

    def _several(self, words: list[str], line: int) -> list[tuple[str, str | None]]:
        if len(words) == 2 and not self.are_lists and not self._stems and is_number(words[1]):
            return [(words[0], words[1])]
        numeric, whole = [is_number(word) for word in words], " ".join(words)
        name = " ".join(words[:-1])
        # Gate 3 is a node where Gate 1 is one.
        if whole in self._sources or (numeric[-1] and name in self._stems and name not in self._sources):
            return [(whole, None)]
        if self.are_lists or (not any(numeric) and any(word in self._known for word in words[1:])):
            return [(word, None) for word in words]
        if (
            numeric[-1]
            and (name in self._known or not any(numeric[1:-1]))
            and (len(words) == 2 or name in self._known or words[0] not in self._known)
        ):
            return [(name, words[-1])]
        if numeric[1:] == [True, False] and words[2] not in self._known:
            return [(words[0], f"{words[1]} {words[2]}")]  # With a unit.
        if numeric == [False, True] * (len(words) // 2) and len(words) % 2 == 0:
            return list(zip(words[::2], words[1::2], strict=True))
        if not any(numeric) and words[0] not in self._known:
            return [(whole, None)]
        raise InputError(
            f"Line {line}: {shown(whole)} is not one node with its cost, which must be a number. {WORKING_FORM} "
            "Put commas between several neighbours, and a colon before the cost of a name with spaces."
        )
