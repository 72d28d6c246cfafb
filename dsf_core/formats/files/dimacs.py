"""The DIMACS formats: `a` lines are arcs, `e` lines are undirected edges."""

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, point
from dsf_core.formats.lines import Line, numbered_node, split_lines
from dsf_core.formats.values import shown, whole_number
from dsf_core.limits import check_size

_COLUMNS = {"min": ("lower bound", "capacity", "cost"), "max": ("capacity",)}


def read_dimacs(text: str) -> Draft:
    draft = Draft("DIMACS")
    columns: tuple[str, ...] = ("cost",)
    declared = None
    for line in split_lines(text, comment="#"):
        keyword = line.keyword
        if keyword in ("a", "e"):
            source, target = (numbered_node(draft, node, line) for node in line.fields("two nodes", 2))
            attributes = dict(zip(columns, line.words[3:], strict=False))
            draft.add_edge(source, target, attributes, line.number, directed=keyword == "a")
        elif keyword == "p" and declared is None:
            problem, declared = _read_problem(draft, line)
            columns = _COLUMNS.get(problem, columns)
        elif keyword == "v":
            node, x, y = line.fields("a node and its coordinates", 3)
            if position := point(x, y, y_up=True):
                draft.positions[numbered_node(draft, node, line)] = position
        elif keyword != "n" and not keyword.startswith("c"):
            raise InputError(f"{line.where}: expected an a, e or c line, not {shown(' '.join(line.words))}.")
    draft.cost_attribute = columns[-1]
    draft.compare_edge_count(declared)
    if not draft.nodes:
        draft.mention_edge_ends()
        draft.nodes = dict.fromkeys(sorted(draft.nodes, key=int))
    return draft


def _read_problem(draft: Draft, line: Line) -> tuple[str, int]:
    problem, *sizes = line.fields("a problem and the numbers of nodes and edges", 3)
    nodes, edges = (whole_number(size, line.where) for size in sizes)
    check_size(nodes=nodes, edges=edges)
    draft.number_nodes(nodes)
    return problem.lower(), edges
