"""Edges as people type them. The form that fits most lines is the text's own, and any other is looked at twice."""

import re
from collections.abc import Collection, Iterator
from itertools import islice

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, WORKING_FORM
from dsf_core.formats.typed.grammar import ARROWS, BARE, FORMS, LISTED, Statement
from dsf_core.formats.typed.neighbours import Neighbours
from dsf_core.formats.typed.tokens import Tokens, tokens_of, undecorated
from dsf_core.formats.values import shown
from dsf_core.limits import MAX_EDGES, MAX_NODES, MAX_TYPED_LINE, check_limit

_SAMPLED_LINES = 200
_HEADER = re.compile(r"\W*+(?:from\W++to|source\W++target|edge\W++(?:cost|weight))\b\D*+", re.IGNORECASE)


def form_of(head: str, has_delimiter: bool) -> tuple[str | None, bool]:
    """The form of the text that starts so, or None for a table; and whether that fits all of the first lines."""
    written = [line[:MAX_TYPED_LINE] for _, line in islice(numbered_lines(head), _SAMPLED_LINES)]
    lines = {at: tokens for at, tokens in _lines("\n".join(map(str.rstrip, written))) if _may_be_edge(tokens)}
    fitting = {form: sum(bool(parse(tokens)) for tokens in lines.values()) for form, parse in FORMS.items()}
    arrows = sum(not set(tokens.kinds).isdisjoint("<=>") for tokens in lines.values())
    # With no decoration to take off, bare words are for the reader of tables.
    if 2 * sum(_is_dressed(written[at - 1].strip()) for at in lines) <= len(lines):
        del fitting[BARE]
    form = max(fitting, key=fitting.__getitem__)
    if 2 * arrows > len(lines) or (arrows and not has_delimiter and 2 * fitting[form] <= len(lines)):
        return ARROWS, True
    return form if 2 * fitting[form] > len(lines) else None, fitting[form] == len(lines)


def read_typed(text: str, form: str, layout: str | None, nodes: Collection[str] = ()) -> Draft:
    """`nodes` are names that are known already."""
    draft = Draft("typed", cost_attribute="cost")
    statements, unusual, listed = [], set(), 0
    for number, tokens in _lines(text):
        if not (found := FORMS[form](tokens)):
            others = (parse(tokens) for other, parse in FORMS.items() if other not in (LISTED, "A-B 4"))
            found = [Statement(tokens.written, [])] if tokens.kinds in ("w", "n") else next(filter(None, others), None)
            is_priced = found and any(cost for _, cost in found[0].targets)
            if not (listed or is_priced or re.fullmatch(".|.*[<=>].*", tokens.kinds)):
                draft.doubt_line(number, f"{shown(tokens.text)} was skipped, as a title.")
                continue
            if not found:
                advice = "The headings are Nodes, Edges and Pairs." if tokens.kinds.endswith(":") else WORKING_FORM
                raise InputError(f"Line {number}, {shown(tokens.text)}, cannot be read as an edge. {advice}")
            unusual.add(number)
        elif tokens.kinds in ("n-n-n", "w-n-w") and form == "A - B 4":
            draft.doubt_line(number, "This was read as a path. Put a colon before a cost.")
        statements += [(number, one) for one in found]
        listed += sum(len(one.targets) for one in found)
        check_limit(max(listed, len(statements) - MAX_NODES), MAX_EDGES, "edges")
    neighbours = Neighbours([one for _, one in statements], form == LISTED, layout, draft, nodes)
    for number, (source, targets, link) in statements:
        draft.mention_node(source)
        if not targets:
            draft.note(number, source)
        for target, cost in neighbours.of(targets, number):
            ends = (target, source) if link == "<" else (source, target)
            draft.add_edge(*ends, {"cost": cost}, number, link not in "=-" if link else None)
            draft.mention_node(target)
    usual = {end for edge in draft.edges if edge.place not in unusual for end in edge[:2]}
    for edge in (edge for edge in draft.edges if edge.place in unusual and not usual.issuperset(edge[:2])):
        draft.doubt_line(edge.place, "This was read as an edge, though the others are written in another way.")
    draft.layout = ADJACENCY_LIST if neighbours.are_lists or form == LISTED else EDGE_LIST
    draft.format = f"typed {draft.layout.replace('-', ' ')}"
    return draft


def _lines(text: str) -> Iterator[tuple[int, Tokens]]:
    """Without comments and ruled lines, and without marks at either end."""
    for number, line in numbered_lines(text):
        check_limit(len(line), MAX_TYPED_LINE + 1, f"characters in line {number}")
        content = re.sub(r"(\d\D{0,12})\.$", r"\1", undecorated(line).strip(",;| "))
        if content.strip("-=:|+_ ") and not content.startswith(("#", "%", "//")) and not _HEADER.fullmatch(content):
            yield number, tokens_of(content)


def _is_dressed(line: str) -> bool:
    return undecorated(line)[:1] != line[:1] or (line.endswith((";", "\\")) and " " in line and ";" not in line[:-1])


def _may_be_edge(tokens: Tokens) -> bool:
    return (
        tokens.kinds not in ("n", "nn")
        and not tokens.kinds.endswith(":")
        and (tokens.kinds != "w" or "-" in tokens.text)
    )
