"""Files that are recognised, but not read: each is refused by its name."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.costs import plain_name
from dsf_core.formats.reading import WORKING_FORM
from dsf_core.formats.tables.table import Table
from dsf_core.formats.values import is_number, shown

_TEXTS = {
    "Matrix Market": r"\A%%matrixmarket",
    "rich text": r"\A\{\\rtf",
    "UCINET DL": r"\Adl\b[ \t,]*+(?:\n\s*+)?n[rcm]?[ \t]*+=",
    "TSPLIB": r"^[ \t]*+(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_(?:SECTION|TYPE)\b",
    "PlantUML": r"\A@start[a-z]+",
    "LaTeX": r"\\(?:begin\{tikzpicture\}|documentclass|draw\b|node[ \t]*+[\[(])",
    "networkx script": r"^[ \t]*+\w++\.add_(?:weighted_)?edge",
    "graph6": r"\A>>(?:di)?(?:graph|sparse)6<<",
    "LEMON": r"^@(?:arcs|edges)[ \t]*+$",
    "LEDA": r"^LEDA\.GRAPH",
    "Tulip": r'\A\(tlp "',
    "Netdraw VNA": r"^\*(?:node|tie) data",
    "GUESS GDF": r"\Anodedef>",
    "bipartite KONECT": r"\A% bip ",
}
_XML = {"mxfile": "draw.io", "mxGraphModel": "draw.io", "graph": "XGMML", "gxl": "GXL", "osm": "OpenStreetMap"}
_ABOUT_NODES = frozenset({"label", "name", "x", "lat", "latitude", "lon", "longitude"})


def refuse_foreign_text(head: str) -> None:
    for name, pattern in _TEXTS.items():
        if re.search(pattern, head[:5000], re.MULTILINE | re.IGNORECASE):
            raise _refusal(f"is in the {name} format")


def refuse_foreign_xml(tag: str) -> InputError:
    if tag in _XML:
        return _refusal(f"is in the {_XML[tag]} format")
    return InputError(f"The file is XML that starts with {shown(tag)}; only GraphML and GEXF can be read.")


def refuse_foreign_table(table: Table) -> None:
    """For a table that names no source and target columns."""
    rows = table.below_titles()
    names = [plain_name(cell) for cell in rows[0].cells[:50]] if rows else []
    if "shared name" in names or "suid" in names:
        raise _refusal("is a table from Cytoscape without source and target columns", "Export the network as JSON.")
    if names and names[0] in ("id", "node") and len(names) > 1 and names[1] in _ABOUT_NODES:
        raise _refusal("lists nodes and no edges", "Give the table of edges, with source and target columns.")
    if len(rows) > 2 and all(len(row.cells) > 2 and not is_number(row.cells[2]) for row in rows):
        kinds, sources = ({row.cells[column] for row in rows} for column in (1, 0))
        if kinds.isdisjoint(sources) and 2 * len(kinds) < len(rows) and sources & {row.cells[2] for row in rows}:
            raise _refusal("looks like Cytoscape's SIF format, with a kind of edge in column 2")


def _refusal(finding: str, advice: str = "Save it as GraphML or CSV.") -> InputError:
    return InputError(f"The file {finding}, so it cannot be read. {advice} {WORKING_FORM}")
