"""Edges as people type them. The form that fits most lines is the text's own, and any other is looked at twice."""

import re
from collections.abc import Collection, Mapping
from itertools import islice, pairwise

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, ListedEdge
from dsf_core.formats.lines import HEAD_CHARACTERS, numbered_lines
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, IGNORE_SUCH_LINES, WORKING_FORM
from dsf_core.formats.tables.counts import declare_beside
from dsf_core.formats.typed.alike_lines import AlikeLines
from dsf_core.formats.typed.grammar import ARROWS, BARE, FORMS, LISTED, TUPLES, Parsed, Statement, Target
from dsf_core.formats.typed.neighbours import Neighbours
from dsf_core.formats.typed.tokens import Tokens, tokens_of, undecorated
from dsf_core.formats.values import is_number, is_whole, shown
from dsf_core.limits import MAX_EDGES, MAX_NODES, MAX_TYPED_LINE, check_limit

_SAMPLED_LINES = 200
# From | To | Cost, Edge | Cost
_HEADER = re.compile(r"\W*+(?:from\W++(to)|source\W++(target)|edge\W++(?:cost|weight))\b\D*+", re.IGNORECASE)
Numbered = list[tuple[int, Statement]]


def form_of(head: str, has_delimiter: bool, nodes: Collection[str] = ()) -> tuple[str | None, bool]:
    """The form of the text that starts so, or None for a table; and whether that fits all of the first lines."""
    written = [line[:MAX_TYPED_LINE].strip() for _, line in islice(numbered_lines(head), _SAMPLED_LINES)]
    read = ((line, _tokens(line)) for line in written if not _is_header(line, head, nodes))
    lines = [(line, tokens) for line, tokens in read if tokens and _may_be_edge(tokens)]
    fitting = {form: sum(bool(parse(tokens)) for _, tokens in lines) for form, parse in FORMS.items()}
    arrows = sum(not set(tokens.kinds).isdisjoint("<=>") for _, tokens in lines)
    # With no decoration to take off, bare words are for the reader of tables.
    if 2 * sum(_is_dressed(line) for line, _ in lines) <= len(lines):
        del fitting[BARE]
    form = max(fitting, key=fitting.__getitem__)
    if 2 * arrows > len(lines) or (arrows and not has_delimiter and 2 * fitting[form] <= len(lines)):
        return ARROWS, True
    return form if 2 * fitting[form] > len(lines) else None, fitting[form] == len(lines)


def read_typed(
    text: str,
    form: str,
    layout: str | None,
    nodes: Collection[str] = (),
    known: Mapping[int, Statement] | None = None,
    is_told: bool = False,
) -> Draft:
    """`nodes` are names, and `known` are lines, that were read already. If that `is_told`, none is refused."""
    draft = Draft("typed", cost_attribute="cost", is_typed=True)
    lines = _Lines(draft, form, is_told)
    lines.read(text, nodes, known or {})
    statements = _below_title(lines.statements, draft)
    if form == TUPLES and layout != EDGE_LIST and not nodes and (by_row := _tuples_by_row(statements, layout, draft)):
        statements, form = by_row, LISTED
        draft.doubt("Read each line as the neighbours of the next node, each with its cost.", EDGE_LIST)
    elif form == ARROWS and not layout and _are_chains_lists(statements):
        draft.doubt("Read the arrows of a line as a path, though each node starts one line.", ADJACENCY_LIST)
    neighbours = Neighbours([one for _, one in statements], form == LISTED, layout, draft, nodes)
    edges, named = draft.edges, draft.nodes
    for number, (source, targets, link) in statements:
        named[source], directed = None, link not in "=-" if link else None
        if not targets:
            draft.note(number, source)
        for target, cost in neighbours.of(targets, number):
            tail, head = (target, source) if link == "<" else (source, target)
            edges.append(ListedEdge(tail, head, {"cost": cost}, number, directed))
            named[target] = None
    check_limit(len(named), MAX_NODES, "nodes")
    check_limit(len(edges), MAX_EDGES, "edges")
    usual = {end for edge in edges if edge.place not in lines.unusual for end in edge[:2]} if lines.unusual else set()
    for edge in (edge for edge in edges if edge.place in lines.unusual):
        if is_told or not usual.issuperset(edge[:2]):
            draft.doubt_line(
                edge.place, "This was read as an edge, though the others are written in another way.", IGNORE_SUCH_LINES
            )
    declare_beside(lines.counts, draft)
    draft.layout = ADJACENCY_LIST if neighbours.are_lists or form == LISTED else EDGE_LIST
    draft.format = f"typed {draft.layout.replace('-', ' ')}"
    return draft


class _Lines:
    """Sorts lines into `statements`, of which the `unusual` are in another form than the text's, and `counts`."""

    def __init__(self, draft: Draft, form: str, is_told: bool) -> None:
        self._draft, self._form, self._is_told = draft, form, is_told
        self.statements: Numbered = []
        self.unusual: set[int] = set()
        self.counts: dict[int, list[str]] = {}

    def read(self, text: str, nodes: Collection[str], known: Mapping[int, Statement]) -> None:
        alike, statements, listed = AlikeLines(self._in_own_form), self.statements, 0
        for number, line in numbered_lines(text):
            if line == "\n":
                continue
            found = [known[number]] if number in known else alike.read(line) if listed else None
            if not (found or _is_header(line, text, nodes)):
                check_limit(len(line), MAX_TYPED_LINE + 1, f"characters in line {number}")
                found = self._look_closely(number, tokens, not listed) if (tokens := _tokens(line)) else None
            for statement in found or ():
                statements.append((number, statement))
                listed += len(statement.targets)
            if listed > MAX_EDGES or len(statements) > MAX_EDGES + MAX_NODES:
                check_limit(MAX_EDGES + 1, MAX_EDGES, "edges")

    def _in_own_form(self, line: str) -> Parsed:
        tokens = _tokens(line)
        is_plain = tokens and not (self._is_told or self._may_be_path(tokens) or _HEADER.fullmatch(tokens.text))
        return FORMS[self._form](tokens) if tokens and is_plain else None

    def _may_be_path(self, tokens: Tokens) -> bool:
        return tokens.kinds in ("n-n-n", "w-n-w") and self._form == "A - B 4"

    def _look_closely(self, number: int, tokens: Tokens, is_above: bool) -> Parsed:
        if found := FORMS[self._form](tokens):
            if self._may_be_path(tokens):
                self._draft.doubt_line(number, "This was read as a path. Put a colon before a cost.")
            if self._is_told:
                self.unusual.add(number)
            return found
        numbers = re.split("[ ,]++", tokens.text) if is_above and len(self.counts) < 4 else []
        if 0 < len(numbers) < (3 if self._is_told else 5) and all(map(is_whole, numbers)):
            self.counts[number] = numbers
            return None
        others = (parse(tokens) for other, parse in FORMS.items() if other not in (LISTED, "A-B 4"))
        is_lone = tokens.kinds in ("w", "n")
        found = [Statement(tokens.written, [])] if is_lone else next(filter(None, others), None)
        is_priced = found and any(cost for _, cost in found[0].targets)
        if self._is_told and not is_priced:
            self._draft.doubt_line(
                number, f"{shown(tokens.text)} was skipped, as it fits no pattern.", IGNORE_SUCH_LINES
            )
        elif is_above and not (is_priced or re.fullmatch(".|.*[<=>].*", tokens.kinds)):
            self._draft.doubt_line(number, f"{shown(tokens.text)} was skipped, as a title.", IGNORE_SUCH_LINES)
        elif found:
            self.unusual.add(number)
            return found
        else:
            advice = "The headings are Nodes, Edges and Pairs." if tokens.kinds.endswith(":") else WORKING_FORM
            raise InputError(f"Line {number}, {shown(tokens.text)}, cannot be read as an edge. {advice}")
        return None


def _below_title(statements: Numbered, draft: Draft) -> Numbered:
    """One word above the edges, which no edge has, is a title. A letter or two is rather a node."""
    if len(statements) < 2 or statements[0][1].targets or not statements[1][1].targets:
        return statements
    (number, (word, _, _)), rest = statements[0], statements[1:]
    is_used = any(word == one.source or any(word in words for words, _ in one.targets) for _, one in rest)
    if is_used or len(word) < 3 or not all(one.targets for _, one in rest):
        return statements
    draft.doubt_line(number, f"{shown(word)} was skipped, as a title.", IGNORE_SUCH_LINES)
    return rest


def _tuples_by_row(statements: Numbered, layout: str | None, draft: Draft) -> Numbered:
    """As in `(1, 5), (2, 12)` on the line of node 0: only the first numbers are all numbers of lines."""
    rows = {number: at for at, number in enumerate(dict.fromkeys(number for number, _ in statements))}
    if not 1 < len(rows) < len(statements) or any(not one.targets or one.targets[0].cost for _, one in statements):
        return []
    firsts, seconds = {one.source for _, one in statements}, {one.targets[0].words[0] for _, one in statements}
    start = int("0" not in firsts and str(len(rows)) in firsts)
    names = {str(start + at) for at in rows.values()}
    # A line of edges would have one source throughout.
    is_mixed = len({(number, one.source) for number, one in statements}) == len(statements)
    if not (is_mixed and firsts <= names and all(map(is_number, seconds))):
        return []
    has_loops = any(one.targets[0].words == [one.source] for _, one in statements)
    if not (layout or has_loops or 2 * len(seconds - names) > len(seconds)):
        draft.doubt("Read each bracket as an edge, though it may be a neighbour and its cost.", ADJACENCY_LIST)
        return []
    return [
        (number, Statement(str(start + rows[number]), [Target([one.source], one.targets[0].words[0])]))
        for number, one in statements
    ]


def _are_chains_lists(statements: Numbered) -> bool:
    """Whether `0 -> 1 -> 2` may well list the neighbours of 0."""
    if not 2 < len(statements) <= MAX_NODES:
        return False
    heads = {number: one.source for number, one in reversed(statements)}
    has_chains = any(
        number == other and one.targets and one.targets[0].words == [following.source]
        for (number, one), (other, following) in pairwise(statements)
    )
    is_each = len({*heads.values()}) == len(heads) > 2 and {one.source for _, one in statements} <= {*heads.values()}
    return has_chains and is_each


def _tokens(line: str) -> Tokens | None:
    """None for a comment or a ruled line. Marks at either end go."""
    content = re.sub(r"(\d\D{0,12})\.$", r"\1", undecorated(line).strip(",;| "))
    return tokens_of(content) if content.strip("-=:|+_ ") and not content.startswith(("#", "%", "//")) else None


def _is_header(line: str, text: str, nodes: Collection[str]) -> bool:
    """Unless its words are nodes, as in `source -> target`."""
    if not (found := _HEADER.fullmatch(undecorated(line[:200]))):
        return False
    word = found[1] or found[2]
    return not word or not (word in nodes or (found[2] and len(re.findall(rf"\b{word}\b", text[:HEAD_CHARACTERS])) > 1))


def _is_dressed(line: str) -> bool:
    return undecorated(line)[:1] != line[:1] or (line.endswith((";", "\\")) and " " in line and ";" not in line[:-1])


def _may_be_edge(tokens: Tokens) -> bool:
    return (
        tokens.kinds not in ("n", "nn")
        and not tokens.kinds.endswith(":")
        and (tokens.kinds != "w" or "-" in tokens.text)
    )
