"""A text or a sheet that is in no named format, from its lines to a checked draft."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import islice

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import HEAD_CHARACTERS, filled_lines, head_of, numbered_lines
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, MATRIX, ReadOptions
from dsf_core.formats.tables.counts import declare_beside
from dsf_core.formats.tables.edge_list import read_edge_list
from dsf_core.formats.tables.headers import OUR_HEADER
from dsf_core.formats.tables.matrix import find_matrix, read_matrix
from dsf_core.formats.tables.table import Table, delimiter_of, text_table
from dsf_core.formats.typed.beside_edges import declare_listed_nodes, pair_terminals, take_last_block_as_pairs
from dsf_core.formats.typed.copied import as_written
from dsf_core.formats.typed.decoration import Style, as_adjacency_list, is_linked_list, read_in_style, styles_of
from dsf_core.formats.typed.edges import form_of, read_typed
from dsf_core.formats.typed.grammar import ARROWS, LISTED, TUPLES, WORDED
from dsf_core.formats.typed.misreadings import check_direction, check_reading, merge_spellings
from dsf_core.formats.typed.patterns import LinePattern
from dsf_core.formats.typed.sections import Sections, as_pairs, cut_sections, in_place, may_have_sections
from dsf_core.formats.values import shown, visible
from dsf_core.text import listing

_SAMPLED_LINES = 300


def is_saved_by_us(text: str) -> bool:
    return text.startswith(",".join(OUR_HEADER))


def read_lines(text: str, options: ReadOptions) -> Draft:
    is_ours = is_saved_by_us(text) and not options.patterns
    text = text if is_ours else as_written(visible(text))
    if not is_ours and (options.patterns or may_have_sections(text)):
        sections = cut_sections(numbered_lines(text), [*map(LinePattern, options.patterns)])
        found = _edges(in_place(sections.edges), sections, options)
    else:
        found = _edges(text, sections := Sections(), options)
    draft = found if isinstance(found, Draft) else read_table(found, options)
    if re.match(r"%[ \t]*+sym\b", text):
        draft.directed = False  # KONECT's mark.
    return _checked(draft, sections, text, options)


def read_sheet(table: Table, options: ReadOptions) -> Draft:
    lines = ((row.number, "\t".join(row.cells)) for row in table.rows)
    sections = cut_sections(lines, [*map(LinePattern, options.patterns)])
    edges = replace(table, rows=[row for row in table.rows if row.number in sections.edges])
    text = in_place(sections.edges)
    typed = _edges(text, sections, options) if sections.told or not edges.below_titles() else None
    draft = typed if isinstance(typed, Draft) else read_table(edges, options)
    draft.sheets = table.sheets
    return _checked(draft, sections, text, options)


def typed_or_table(text: str, layout: str | None, nodes: Collection[str] = ()) -> Draft | Table:
    head = text.lstrip("\n")[:HEAD_CHARACTERS]
    if layout not in (None, EDGE_LIST, ADJACENCY_LIST) or is_saved_by_us(text):
        return text_table(text)
    form, fits_all = form_of(head, delimiter_of(head) is not None, nodes)
    return read_typed(text, form, layout, nodes) if form and not _is_table(head, form, fits_all) else text_table(text)


def read_table(table: Table, options: ReadOptions) -> Draft:
    layout = options.layout
    is_open = layout in (None, MATRIX) and not (options.source or options.target)
    matrix = find_matrix(table, insist=layout == MATRIX) if is_open else None
    if matrix is None and layout == MATRIX:
        raise InputError("The table is no adjacency matrix: it needs as many rows of numbers as columns.")
    draft = Draft(table.format, table.unit, delimiter=table.delimiter, sheet=table.sheet, sheets=table.sheets)
    draft.warnings, draft.grouped_texts = [*table.warnings], table.grouped_texts
    if matrix is None:
        read_edge_list(table, draft, options)
    else:
        read_matrix(matrix, draft)
    draft.format += f" {str(draft.layout).replace('-', ' ')}"
    return draft


def _edges(text: str, sections: Sections, options: ReadOptions) -> Draft | Table:
    """By the user's patterns; else without the decoration that the lines share; else as they stand."""
    head = text.lstrip("\n")[:HEAD_CHARACTERS]
    is_table = options.layout not in (None, EDGE_LIST, ADJACENCY_LIST) or options.source or options.target
    if not sections.told and (is_table or is_saved_by_us(text)):
        return text_table(text)
    above = len(text) - len(text.lstrip("\n"))
    opening = {above + at: line for at, line in islice(filled_lines(head).items(), _SAMPLED_LINES)}
    opening = {at: line for at, line in opening.items() if at not in sections.told}
    styles = styles_of(opening)
    fitting = len([*read_in_style(styles, opening)])
    is_styled = styles and 2 * fitting >= len(opening) and not _is_table(head, "", False)
    may_list = options.layout == ADJACENCY_LIST or (
        not options.layout and (not is_styled or fitting < len(opening) or is_linked_list(opening.values()))
    )
    if may_list and not sections.told and as_adjacency_list(opening, bool(options.layout)):
        lines = filled_lines(text)
        return read_typed(in_place(lines | as_adjacency_list(lines, bool(options.layout))), LISTED, ADJACENCY_LIST)
    if not (sections.told or is_styled):
        return typed_or_table(text, options.layout)
    styled = [*read_in_style(styles, {at: line for at, line in filled_lines(text).items() if at not in sections.told})]
    known = {number: statement for number, statement, _ in styled} | sections.told
    draft = read_typed(text, ARROWS, options.layout, known=known, is_told=bool(sections.told))
    _tell_of_decoration({style: number for number, _, style in reversed(styled)}, draft)
    _read_pairs_in_style(sections, styles, draft)
    return draft


def _read_pairs_in_style(sections: Sections, styles: list[Style], draft: Draft) -> None:
    """Only where that gives two of the graph's nodes."""
    for number, (source, ((words, _),), _), _ in [*read_in_style(styles, sections.pairs)]:
        if source in draft.nodes and words[0] in draft.nodes:
            sections.pairs[number] = as_pairs([(source, words[0])])


def _tell_of_decoration(first_lines: Mapping[Style, int], draft: Draft) -> None:
    for style, number in first_lines.items():
        if style.unused:
            draft.doubt_line(
                number, f"{listing(map(shown, style.unused))} was left out, here and in the lines like it."
            )
        if style.words:
            words = listing(map(shown, dict.fromkeys(style.words)), 6)
            draft.warnings.append(f"Left out {words}, which all lines like line {number} have at the same place.")


def _is_table(head: str, form: str, fits_all: bool) -> bool:
    """Whether lines that fit a typed form are rather the rows of a matrix, or stand below a header."""
    try:
        opening = text_table(head)
        if not fits_all and find_matrix(opening, insist=False):
            return True
    except InputError:  # The opening may end inside a quotation.
        return False
    header = opening.header()
    if not header or form == TUPLES or 2 * header[0] >= len(opening.rows):
        return False
    width, *below = (len(row.cells) for row in opening.rows[header[0] :])
    return form not in (ARROWS, WORDED, "") or bool(opening.delimiter and width <= max(below, default=0) + 1)


def _checked(draft: Draft, sections: Sections, text: str, options: ReadOptions) -> Draft:
    draft.is_by_lines = True
    draft.doubts |= sections.doubts
    if sections.pairs and draft.has_target_first and not sections.doubts:
        draft.doubt_line(min(sections.pairs), "Pairs are read source first, though the edges have the target first.")
    if not (sections.pairs or options.layout or (draft.edges and sections.last_told == draft.edges[-1].place)):
        take_last_block_as_pairs(draft)
    if draft.layout != MATRIX:
        is_told = sections.told or (options.layout and not draft.is_typed)
        check_reading(draft, text, guessed=not (draft.has_header or is_told))
        if options.directed is None and not draft.is_ours:
            check_direction(draft, head_of(text))
        declare_listed_nodes(sections.nodes, draft)
        draft.labels |= sections.labels
        merge_spellings(draft)
    declare_beside({at: re.findall(r"\b\d{1,9}\b", line) for at, line in sections.counts.items()}, draft)
    return with_pairs_of(sections, draft)


def with_pairs_of(sections: Sections, draft: Draft) -> Draft:
    _read_pairs_in_style(sections, styles_of(sections.pairs), draft)
    pair_terminals(sections, draft)
    draft.pairs_text, draft.k = in_place(sections.pairs), sections.k
    return draft
