"""TNTP road networks, and the files of trips and of node coordinates that go with them."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.costs import plain_name
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import Line, numbered_lines, numbered_node
from dsf_core.formats.values import plain_number, shown, whole_number
from dsf_core.instance import NodePair
from dsf_core.limits import MAX_LINES, check_limit, check_size

MAX_TRIPS = 20
_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_METADATA = re.compile(r"<([^>]*)>\s*(\S*)")


def has_trips(text: str) -> bool:
    return bool(re.search(r"^[ \t]*Origin[ \t]+\d+\s+\d+[ \t]*:", text[:20_000], re.MULTILINE | re.IGNORECASE))


def read_tntp(text: str) -> Draft:
    if has_trips(text):
        raise InputError("This TNTP file lists trips. Load the network (_net) first, and give this one as its pairs.")
    draft = Draft("TNTP", directed=True, cost_attribute="length")
    columns: tuple[str, ...] = _COLUMNS
    declared = nodes = None
    for number, raw in numbered_lines(text):
        content = raw.strip()
        if tag := _METADATA.match(content):
            if tag[1].upper() == "NUMBER OF NODES":
                nodes = whole_number(tag[2], f"Line {number}")
                check_size(nodes=nodes)
            elif tag[1].upper() == "NUMBER OF LINKS":
                declared = whole_number(tag[2], f"Line {number}")
                check_size(edges=declared)
        elif content.startswith("~"):
            columns = _header(content) or columns
        elif words := content.replace(";", " ").split():
            line = Line(number, ["link", *words])
            source, target = (numbered_node(draft, node, line) for node in line.fields("two nodes", 2))
            draft.add_edge(source, target, dict(zip(columns, words[2:], strict=False)), number)
    draft.compare_edge_count(declared)
    draft.mention_edge_ends()
    if nodes is not None and all(1 <= int(node) <= nodes for node in draft.nodes):
        draft.number_nodes(nodes)
    elif nodes is not None and len(draft.nodes) != nodes:
        draft.warnings.append(f"The file declares {nodes:,} nodes, but its links name {len(draft.nodes):,}.")
    return draft


def read_trips(text: str) -> Draft:
    """The MAX_TRIPS busiest trips as pairs, busiest first."""
    check_limit(text.count(":"), MAX_LINES, "trips")
    flows: dict[NodePair, float] = {}
    origin = None
    for number, raw in numbered_lines(text):
        words = raw.split()
        if not words or words[0].startswith(("<", "~")):
            continue
        if words[0].lower() == "origin":
            origin = str(Line(number, words).amount())
            continue
        for entry in filter(str.strip, raw.split(";")):
            destination, _, amount = entry.partition(":")
            flow = plain_number(amount)
            if origin is None or flow is None:
                raise InputError(f"Line {number}: expected a trip such as '2 : 100.0;', not {shown(entry.strip())}.")
            if flow > 0 and (target := str(whole_number(destination.strip(), f"Line {number}"))) != origin:
                flows[origin, target] = flow
    draft = Draft("TNTP", pairs=sorted(flows, key=lambda pair: -flows[pair])[:MAX_TRIPS])
    if len(flows) > MAX_TRIPS:
        draft.warnings.append(f"Kept the {MAX_TRIPS} busiest of the file's {len(flows):,} trips as pairs.")
    return draft


def _header(comment: str) -> tuple[str, ...]:
    """The columns after the two ends, if this comment names them."""
    if "length" not in comment[:500].lower():
        return ()
    cells = comment[:500].strip("~; \t").split("\t" if "\t" in comment else None)
    names = [plain_name(cell).replace(" ", "_") for cell in cells if cell.strip()]
    is_header = "length" in names[2:] and names[0].startswith(("init", "tail", "from")) and names[1] != "node"
    return tuple(names[2:]) if is_header else ()
