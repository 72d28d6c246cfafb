"""Telling the formats apart by their content, and calling the right reader."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.cytoscape import is_cytoscape, read_cytoscape
from dsf_core.formats.dimacs import read_dimacs
from dsf_core.formats.dot import read_dot
from dsf_core.formats.draft import Draft
from dsf_core.formats.edge_list import has_attribute_dicts, read_attribute_dicts, read_edge_list
from dsf_core.formats.gexf import read_gexf
from dsf_core.formats.gml import read_gml
from dsf_core.formats.graphml import read_graphml
from dsf_core.formats.headers import end_columns
from dsf_core.formats.json_values import as_object, parse_json
from dsf_core.formats.matrix import find_matrix, read_matrix
from dsf_core.formats.native import FORMAT, read_native
from dsf_core.formats.node_link import read_node_link
from dsf_core.formats.reading import EDGE_LIST, MATRIX, ReadOptions
from dsf_core.formats.stp import read_stp
from dsf_core.formats.table import Table, text_table
from dsf_core.formats.tntp import has_trips, read_tntp
from dsf_core.formats.values import shown
from dsf_core.formats.xml_tree import parse_xml

_HEAD_CHARACTERS = 100_000
_COMMENTS = r"(?:\s|//[^\n]*+|#[^\n]*+|/\*(?>.*?\*/))*+"
_JSON = re.compile(_COMMENTS + r"""(?:\{\s*(?:["'}/]|\w+\s*:|$)|\[\s*(?:[\[\]{"]|$))""", re.DOTALL)
_XML = re.compile(r"\s*<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html|svg)[\s>/])", re.IGNORECASE)
_TNTP = re.compile(r"^[ \t]*<(?:NUMBER OF \w+|END OF METADATA)>", re.MULTILINE | re.IGNORECASE)
_STP = re.compile(
    r"^[ \t]*(?:33D32945 STP|SECTION[ \t]+(?:Graph|Comment|Terminals)[ \t]*$)", re.MULTILINE | re.IGNORECASE
)
_DOT = re.compile(
    rf'{_COMMENTS}(?:strict\s+)?(?:di)?graph\b{_COMMENTS}(?:"(?:[^"\\]|\\.)*+"|[^\s{{\[,;]++)?{_COMMENTS}\{{',
    re.DOTALL | re.IGNORECASE,
)
_GML = re.compile(r'(?:\s|#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*\[', re.IGNORECASE)
_DIMACS_PROBLEM = re.compile(r"^[ \t]*p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d+[ \t]*$", re.MULTILINE | re.IGNORECASE)
_DIMACS_ARC = re.compile(r"[ae](?:[ \t]+\d+){2}[ \t]+\S+")
_UNSUPPORTED = {"%%matrixmarket": "Matrix Market", "*vertices": "Pajek", "*network": "Pajek", "{\\rtf": "rich text"}


def head_of(text: str) -> str:
    return text[:_HEAD_CHARACTERS].replace("\r\n", "\n").replace("\r", "\n")


def is_json(head: str) -> bool:
    return bool(_JSON.match(head))


def is_stp(head: str) -> bool:
    return bool(_STP.search(head))


def read_text(text: str, options: ReadOptions) -> Draft:
    head = head_of(text.lstrip())
    if is_json(head):
        return _read_json(parse_json(text))
    if _XML.match(head):
        return _read_xml(text)
    if _DOT.match(head):
        return read_dot(text)
    if _GML.match(head):
        return read_gml(text)
    if end_columns(head.partition("\n")[0].split(",")):
        # The names below a header may look like any format's keywords.
        return read_table(text_table(text), options)
    if _TNTP.search(head) or has_trips(head):
        return read_tntp(text)
    if is_stp(head):
        return read_stp(text)
    if options.layout is None and _is_dimacs(head):
        return read_dimacs(text)
    if has_attribute_dicts(head):
        return read_attribute_dicts(text)
    for start, name in _UNSUPPORTED.items():
        if head[:20].lower().startswith(start):
            raise InputError(f"The file is in the {name} format, which cannot be read. Save it as GraphML or CSV.")
    return read_table(text_table(text), options)


def read_table(table: Table, options: ReadOptions) -> Draft:
    matrix = None if options.layout == EDGE_LIST else find_matrix(table, insist=options.layout == MATRIX)
    if matrix is None and options.layout == MATRIX:
        raise InputError("The table is no adjacency matrix: it needs as many rows of numbers as columns.")
    draft = Draft(f"{table.format} {'edge list' if matrix is None else 'matrix'}", table.unit)
    draft.delimiter, draft.sheet, draft.sheets = table.delimiter, table.sheet, table.sheets
    draft.warnings += table.warnings
    if matrix is None:
        read_edge_list(table, draft)
    else:
        read_matrix(matrix, draft)
    return draft


def _read_json(document: object) -> Draft:
    if is_cytoscape(document):
        return read_cytoscape(document)
    fields = {"edges": document} if isinstance(document, list) else as_object(document, "The JSON")
    return read_native(fields) if fields.get("format") == FORMAT else read_node_link(fields)


def _read_xml(text: str) -> Draft:
    root = parse_xml(text)
    if root.tag not in ("graphml", "gexf"):
        raise InputError(f"The file is XML that starts with {shown(root.tag)}; only GraphML and GEXF can be read.")
    return read_graphml(root) if root.tag == "graphml" else read_gexf(root)


def _is_dimacs(head: str) -> bool:
    """A problem line first, or nothing but arcs; a plain edge list may well have nodes called a, c and p."""
    lines = [line for line in map(str.strip, head.split("\n")[:2000]) if line]
    data = [line for line in lines if line[0] not in "cC#"][:20]
    if data and _DIMACS_PROBLEM.match(data[0]):
        return True
    return bool(data) and all(map(_DIMACS_ARC.fullmatch, data))
