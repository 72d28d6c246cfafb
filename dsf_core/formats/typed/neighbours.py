"""What follows an arrow or a colon, in the light of the whole text: `1 2` may be two nodes, or a node and a cost."""

import re
from collections.abc import Collection, Iterator, Sequence

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, WORKING_FORM
from dsf_core.formats.typed.grammar import Statement, Target
from dsf_core.formats.typed.tokens import tokens_of
from dsf_core.formats.values import is_number, shown


class Neighbours:
    def __init__(
        self, lines: Sequence[Statement], has_colons: bool, layout: str | None, draft: Draft, nodes: Collection[str]
    ) -> None:
        self._sources = {line.source for line in lines}.union(nodes)
        groups = [group for line in lines for group in line.targets]
        self._known = self._sources | {" ".join(words) for words, cost in groups if cost or len(words) == 1}
        self._stems = {
            stem for stem, _, last in (source.rpartition(" ") for source in self._sources) if is_number(last)
        }
        last_words = {words[-1] for words, cost in groups if len(words) > 1 and not cost} - self._known
        # The last words of `A -> Gate 2b` and `A -> Gate 3c` are no costs, as they share no unit.
        self._has_unit = len({re.sub(r"[\d.$€£]", "", word) for word in last_words if word[0].isdigit()} - {""}) < 2
        self.are_lists = False
        if all(map(is_number, self._sources)) and not any(cost for _, cost in groups):
            bare = [[word for group in line.targets for word in group.words] for line in lines]
            # As in `0: 1 4, 2 2`.
            are_twos = all(len(group.words) == 2 for group in groups) and any(len(line.targets) > 1 for line in lines)
            is_open = all(map(is_number, set().union(*bare))) and not are_twos and any(len(words) > 1 for words in bare)
            self.are_lists = is_open and self._choose_lists(bare, has_colons, layout, draft)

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

    def of(self, groups: Sequence[Target], line: int) -> Iterator[tuple[str, str | None]]:
        after_comma = " ".join(groups[1].words) if len(groups) == 2 and not (groups[0].cost or groups[1].cost) else ""
        if after_comma and not self.are_lists and self._is_cost(after_comma):
            groups = [Target(groups[0].words, after_comma)]
        for words, cost in groups:
            if cost or len(words) == 1:
                yield " ".join(words), cost
            elif len(words) == 2 and words[1].replace(".", "", 1).isdecimal() and not (self.are_lists or self._stems):
                yield words[0], words[1]
            else:
                yield from self._several(words, line)

    def _is_cost(self, text: str) -> bool:
        """A number, perhaps with a unit."""
        if " " not in text and not self._has_unit:
            return is_number(text)
        return tokens_of(text).kinds in ("n", "nw") and (" " not in text or text.split()[1] not in self._known)

    def _several(self, words: list[str], line: int) -> list[tuple[str, str | None]]:
        numeric, whole = (
            [(word not in self._known and self._is_cost(word)) or is_number(word) for word in words],
            " ".join(words),
        )
        name = " ".join(words[:-1])
        # Gate 3 is a node where Gate 1 is one.
        if whole in self._sources or (
            not self.are_lists and numeric[-1] and name in self._stems and name not in self._sources
        ):
            return [(whole, None)]
        if self.are_lists or (not any(numeric) and any(word in self._known for word in words[1:])):
            return [(word, None) for word in words]
        if (
            numeric[-1]
            and (name in self._known or not any(numeric[1:-1]))
            and (len(words) == 2 or name in self._known or words[0] not in self._known)
        ):
            return [(name, words[-1])]
        if len(words) > 2 and self._is_cost(with_unit := " ".join(words[-2:])):
            return [(" ".join(words[:-2]), with_unit)]
        if numeric == [False, True] * (len(words) // 2) and len(words) % 2 == 0:
            return list(zip(words[::2], words[1::2], strict=True))
        if not any(numeric) and words[0] not in self._known:
            return [(whole, None)]
        raise InputError(
            f"Line {line}: {shown(whole)} is not one node with its cost, which must be a number. {WORKING_FORM} "
            "Put commas between several neighbours, and a colon before the cost of a name with spaces."
        )
