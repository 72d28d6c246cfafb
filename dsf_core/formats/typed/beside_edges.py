"""What a text says beside its edges, read once those are known: its nodes, its terminals and its pairs."""

import re
from collections.abc import Collection, Iterator
from itertools import product

from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import EDGE_LIST
from dsf_core.formats.typed.sections import Sections
from dsf_core.formats.typed.tokens import Tokens, tokens_of, undecorated
from dsf_core.formats.values import is_whole, shown
from dsf_core.limits import MAX_TYPED_LINE, check_limit, check_size
from dsf_core.text import count


def declare_listed_nodes(lines: dict[int, str], draft: Draft) -> None:
    """A line has names, with commas or spaces between, or a number and its node's label."""
    ends, listed = set(draft.nodes), set()
    for number, line in lines.items():
        tokens = _tokens(number, "" if line.startswith("#") else line)
        names = [*_names(tokens, ends)]
        label, first = re.fullmatch("n[:,.-]?(w++)", tokens.kinds), tokens.part(0, 1).written
        if (
            label
            and ends.isdisjoint((*tokens.part(*label.span(1)).words, *names[1:], tokens.written))
            and is_whole(first)
        ) and (first in ends or any(map(is_whole, ends))):
            names, draft.labels[first] = [first], tokens.part(*label.span(1)).written
        for name in names:
            listed.add(name)
            draft.mention_node(name)
            draft.note(number, name)
            if name not in ends:
                draft.doubt_line(number, f"{shown(name)} was read as a node, though it has no edges.")
    for edge in draft.edges if lines else ():
        if unknown := [end for end in edge[:2] if end not in listed]:
            draft.doubt_line(edge.place, f"{shown(unknown[0])} is not in the list of nodes.")


def pair_terminals(sections: Sections, draft: Draft) -> None:
    """Add the pairs that lines such as `Root: r` and `Terminals: a, b` stand for to the section of pairs."""
    for number, line in [*sections.terminals.items()]:
        kinds = _tokens(number, line).kinds
        if re.search(r"[>t]|\([^()]++\).*\(|^\([wn][,.][wn]\)$", kinds) and not sections.roots:
            sections.pairs[number] = sections.terminals.pop(number)  # Terminals: (a, b), (c, d)
    roots, terminals = (
        [(number, name) for number, line in lines.items() for name in _names(_tokens(number, line), draft.nodes)]
        for lines in (sections.roots, sections.terminals)
    )
    if not roots and len(sections.terminals) > 1 and len(terminals) == 2 * len(sections.terminals):
        roots, terminals = terminals[::2], terminals[1::2]  # A pair on each line.
    elif not roots and len(terminals) > 1:
        roots, terminals = terminals[:1], terminals[1:]
        draft.warnings.append(f"Made pairs from the first terminal, {shown(roots[0][1])}, to each of the others.")
    elif len(roots) > 1 and terminals:
        how = "in their order" if len(roots) == len(terminals) else "each with each"
        draft.doubt_line(roots[0][0], f"The sources and the targets were paired {how}.")
    if not (roots and terminals):
        for number, name in roots or terminals:
            draft.doubt_line(number, f"{shown(name)} was left out, as a pair needs both a source and a target.")
        return
    check_size(pairs=len(terminals) * (1 if len(roots) == len(terminals) else len(roots)))
    joined = zip(roots, terminals, strict=True) if len(roots) == len(terminals) else product(roots, terminals)
    for (_, root), (number, terminal) in joined:
        if root != terminal:
            draft.pairs.append(draft.note(number, root, terminal))
    for number, root in roots:
        if number not in draft.noted:
            draft.note(number, root)


def take_last_block_as_pairs(draft: Draft) -> None:
    """If a blank line ends edges that all have costs, and the lines below it have none and name no new node."""
    if draft.pairs or not draft.edges or any(draft.edges[-1].attributes.values()):
        return
    size = next(at for at, edge in enumerate(draft.edges) if not any(edge.attributes.values()))
    edges, rest = draft.edges[:size], draft.edges[size:]
    if not size or edges[-1].place + 1 >= rest[0].place or any(any(edge.attributes.values()) for edge in rest):
        return
    if {end for edge in edges for end in edge[:2]}.issuperset(end for edge in rest for end in edge[:2]):
        draft.edges, draft.pairs = edges, [draft.note(edge.place, edge.source, edge.target) for edge in rest]
        draft.doubt(f"Took {count(len(rest), 'line')} without a cost, below the others, as pairs.", EDGE_LIST)


def _tokens(number: int, line: str) -> Tokens:
    check_limit(len(line), MAX_TYPED_LINE, f"characters in line {number}")
    return tokens_of(undecorated(line).removesuffix("."))


def _names(tokens: Tokens, known: Collection[str]) -> Iterator[str]:
    """Spaces part two names only where that gives a `known` one."""
    if re.fullmatch(r"\([^()]++\)", tokens.kinds) and tokens.written not in known:
        tokens = tokens.part(1, -1)
    for part in (tokens.part(*found.span()) for found in re.finditer("[^,.]++", tokens.kinds)):
        words = [word.rstrip(":") for word in part.words if word in known or word not in ("and", "&")]
        yield from words if part.written not in known and any(word in known for word in words) else [part.written]
