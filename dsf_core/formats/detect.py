"""Telling the formats apart by their content, and calling the right reader."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.files.cytoscape import is_cytoscape, read_cytoscape
from dsf_core.formats.files.dimacs import read_dimacs
from dsf_core.formats.files.dot import read_dot
from dsf_core.formats.files.foreign import refuse_foreign_text, refuse_foreign_xml
from dsf_core.formats.files.gexf import read_gexf
from dsf_core.formats.files.gml import read_gml
from dsf_core.formats.files.graphml import read_graphml
from dsf_core.formats.files.json_values import BrokenJsonError, as_id, as_list, parse_json
from dsf_core.formats.files.mermaid import is_mermaid, read_mermaid
from dsf_core.formats.files.native import FORMAT, read_demands, read_native
from dsf_core.formats.files.node_link import is_node_link, read_node_link
from dsf_core.formats.files.pajek import is_pajek, read_pajek
from dsf_core.formats.files.python_literals import parse_python
from dsf_core.formats.files.stp import read_stp
from dsf_core.formats.files.structures import is_list_of_neighbours, read_neighbours, square_table
from dsf_core.formats.files.tgf import is_tgf, read_tgf
from dsf_core.formats.files.tntp import has_trips, read_tntp
from dsf_core.formats.files.xml_tree import parse_xml
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, MATRIX, ReadOptions
from dsf_core.formats.tables.edge_list import has_attribute_dicts, read_attribute_dicts, read_edge_list
from dsf_core.formats.tables.headers import OUR_HEADER, end_columns
from dsf_core.formats.tables.matrix import find_matrix, read_matrix
from dsf_core.formats.tables.table import Table, delimiter_of, text_table
from dsf_core.formats.typed.edges import form_of, read_typed
from dsf_core.formats.typed.grammar import ARROWS, TUPLES, WORDED
from dsf_core.formats.typed.misreadings import check_direction, check_reading, merge_spellings
from dsf_core.formats.typed.sections import (
    Sections,
    cut_sections,
    declare_listed_nodes,
    in_place,
    take_last_block_as_pairs,
    with_headings,
)

_HEAD_CHARACTERS = 100_000
_COMMENTS = r"(?>\s|//[^\n]*+|#[^\n]*+|/\*(?>.*?\*/))*+"
_JSON = re.compile(_COMMENTS + r"""(?:\{\s*(?:["'}/]|\w+\s*:|$)|\[\s*(?:[\[\]{"]|$))""", re.DOTALL)
_XML = re.compile(
    r"\s*<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html|svg|mxfile|mxGraphModel|graph|gxl|osm)[\s>/])",
    re.IGNORECASE,
)
_TNTP = re.compile(r"^[ \t]*<(?:NUMBER OF \w+|END OF METADATA)>", re.MULTILINE | re.IGNORECASE)
_STP = re.compile(
    r"^[ \t]*(?:33D32945 STP|SECTION[ \t]+(?:Graph|Comment|Terminals)[ \t]*$|Nodes +\d+\s+(?:Edges|Arcs) +\d+\s+[EA] )",
    re.MULTILINE | re.IGNORECASE,
)
_DOT = re.compile(
    rf'{_COMMENTS}(?:strict\s+)?(?:di)?graph\b{_COMMENTS}(?:"(?>[^"\\]|\\.)*+"|[^\s{{\[,;]++)?{_COMMENTS}\{{',
    re.DOTALL | re.IGNORECASE,
)
_GML = re.compile(r'(?>\s|#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*\[', re.IGNORECASE)
_DIMACS_PROBLEM = re.compile(r"^[ \t]*p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d+[ \t]*$", re.MULTILINE | re.IGNORECASE)
_DIMACS_ARC = re.compile(r"[ae](?:[ \t]+\d+){2}[ \t]+\S+")
_PYTHON = re.compile(
    r"(?>\s|#[^\n]*+|(?:import|from) [\w., *]++\n|\w++ ?= ?[\w.'\"()+-]++[ \t]*+\n)*+"
    r"(?:(?:(?:const|let|var) )?[^\W\d]\w*+(?:: ?[\w\[\], "
    r"]++)?\s*+=\s*+(?:[\w.]++\(|[\[{(])|[\w.]*?array\(|[\[{]\s*+\(|\(\s*+[\[(])"
)
_BRACKETED_MATRIX = re.compile(r"\[[\[\]\d\s.;eE+inf-]*+")
# Edges in square brackets, or the sets of a slide.
_TYPED_BRACKETS = re.compile(r"\[[^\[\]\n]*+\][^\n]{0,40}\n\s*+\[|[VED] ?= ?\{(?![^}]*:)")


def head_of(text: str) -> str:
    return text[:_HEAD_CHARACTERS].replace("\r\n", "\n").replace("\r", "\n")


def is_json(head: str) -> bool:
    return bool(_JSON.match(head))


def is_stp(head: str) -> bool:
    return bool(_STP.search(head))


def read_text(text: str, options: ReadOptions) -> Draft:
    head = head_of(text.lstrip())
    if _BRACKETED_MATRIX.fullmatch(text.strip()) and len(text.split()) > 3:
        # As numpy prints it, or MATLAB.
        return read_table(text_table(re.sub(r"[\[\]]", " ", re.sub(r"(?<!\])\n|;", _row_break, text))), options)
    if (is_json(head) or _PYTHON.match(head)) and not _TYPED_BRACKETS.match(head):
        return _read_literal(text, head, options)
    if _XML.match(head):
        return _read_xml(text)
    for fits, reader in ((_DOT.match, read_dot), (_GML.match, read_gml), (is_mermaid, read_mermaid)):
        if fits(head):
            return reader(text)
    # The names below a header may look like any format's keywords.
    if not end_columns(head.partition("\n")[0].split(",")):
        refuse_foreign_text(head)
        if by_keyword := _keyword_reader(head, options):
            return by_keyword(text)
    return _read_lines(text, options)


def _row_break(found: re.Match[str]) -> str:
    """numpy wraps a long row, and then the line does not end in a bracket."""
    return " " if found[0] == "\n" and "[[" in found.string[:10] else "\n"


def _keyword_reader(head: str, options: ReadOptions) -> Callable[[str], Draft] | None:
    readers = (
        (_TNTP.search(head) or has_trips(head), read_tntp),
        (is_stp(head), read_stp),
        (options.layout is None and _is_dimacs(head), read_dimacs),
        (has_attribute_dicts(head), read_attribute_dicts),
        (is_pajek(head), read_pajek),
        (options.layout is None and is_tgf(head), read_tgf),
    )
    return next((reader for fits, reader in readers if fits), None)


def typed_or_table(text: str, layout: str | None, nodes: Collection[str] = ()) -> Draft | Table:
    head = text.lstrip("\n")[:_HEAD_CHARACTERS]
    if layout not in (None, EDGE_LIST, ADJACENCY_LIST) or text.startswith(",".join(OUR_HEADER)):
        return text_table(text)
    form, fits_all = form_of(head, delimiter_of(head) is not None)
    return read_typed(text, form, layout, nodes) if form and not _is_table(head, form, fits_all) else text_table(text)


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
    return form not in (ARROWS, WORDED) or bool(opening.delimiter and width <= max(below, default=0) + 1)


def _read_lines(text: str, options: ReadOptions) -> Draft:
    headed = None if text.startswith(",".join(OUR_HEADER)) else with_headings(text)
    sections = cut_sections(numbered_lines(headed)) if headed else Sections()
    found = typed_or_table(in_place(sections.edges) if headed else text, options.layout)
    draft = found if isinstance(found, Draft) else read_table(found, options)
    if re.match(r"%[ \t]*+sym\b", text):
        draft.directed = False  # KONECT's mark.
    return _checked(draft, sections, text, options)


def read_sheet(table: Table, options: ReadOptions) -> Draft:
    sections = cut_sections((row.number, "\t".join(row.cells)) for row in table.rows)
    edges = replace(table, rows=[row for row in table.rows if row.number in sections.edges])
    text = in_place(sections.edges)
    typed = typed_or_table(text, options.layout) if not edges.below_titles() else None
    return _checked(typed if isinstance(typed, Draft) else read_table(edges, options), sections, text, options)


def _checked(draft: Draft, sections: Sections, text: str, options: ReadOptions) -> Draft:
    draft.pairs_text, draft.k = in_place(sections.pairs), sections.k
    draft.doubts |= sections.doubts
    if sections.pairs and draft.has_target_first and not sections.doubts:
        draft.doubt_line(min(sections.pairs), "Pairs are read source first, though the edges have the target first.")
    if not (sections.pairs or options.layout):
        take_last_block_as_pairs(draft)
    if draft.layout != MATRIX:
        is_told = options.layout and not draft.format.startswith("typed")
        check_reading(draft, text, guessed=not (draft.has_header or is_told))
        if options.directed is None and not draft.is_ours:
            check_direction(draft, head_of(text))
        declare_listed_nodes(sections.nodes, draft)
        merge_spellings(draft)
    return draft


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


def _read_literal(text: str, head: str, options: ReadOptions) -> Draft:
    """JSON, or else Python. What is neither gets the message of the one that it looks more like."""
    try:
        if is_json(head):
            document = parse_json(text)
            return _read_value(document, "JSON", options, lambda: parse_json(text, unique_keys=True))
    except BrokenJsonError:
        if not re.search(r"['(]|[{,]\s*+\w++\s*+:|\b(?:True|False|None|inf)\b", head):
            raise
    found = parse_python(text)
    draft = _read_value(found["graph"], "Python", options, lambda: None, as_list(found.get("nodes"), "The nodes"))
    if "pairs" in found:
        read_demands(draft, found)
    return draft


def _read_value(
    value: Any, kind: str, options: ReadOptions, check_keys: Callable[[], object], nodes: Sequence[Any] = ()
) -> Draft:
    if is_cytoscape(value):
        return read_cytoscape(value)
    if isinstance(value, dict):
        if value.get("format") == FORMAT:
            return read_native(value)
        if is_node_link(value):
            return read_node_link(value)
        check_keys()
        return read_neighbours(value.items(), kind)
    names = [as_id(node, "A node") for node in nodes]
    table = square_table(value, kind) if options.layout in (None, MATRIX) else None
    if table and (options.layout or find_matrix(table, insist=False)):
        draft = read_table(table, options)
        # Programs count from 0.
        draft.labels = dict(zip(draft.nodes, names or map(str, range(len(draft.nodes))), strict=False))
        return draft
    if options.layout == ADJACENCY_LIST or is_list_of_neighbours(as_list(value, "The graph")):
        return read_neighbours(enumerate(value), kind)
    draft = read_node_link({"edges": value})
    draft.nodes = dict.fromkeys(names) | draft.nodes
    draft.format = draft.format if kind == "JSON" else "Python edge list"
    return draft


def _read_xml(text: str) -> Draft:
    root = parse_xml(text)
    if root.tag not in ("graphml", "gexf"):
        raise refuse_foreign_xml(root.tag)
    return read_graphml(root) if root.tag == "graphml" else read_gexf(root)


def _is_dimacs(head: str) -> bool:
    """A problem line first, or nothing but arcs; a plain edge list may well have nodes called a, c and p."""
    lines = [line for line in map(str.strip, head.split("\n")[:2000]) if line]
    data = [line for line in lines if line[0] not in "cC#"][:20]
    if data and _DIMACS_PROBLEM.match(data[0]):
        return True
    return bool(data) and all(map(_DIMACS_ARC.fullmatch, data))
