"""The Trivial Graph Format, as yEd writes it: nodes, a line with #, and edges."""

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.values import shown


def is_tgf(head: str) -> bool:
    """A lone # is also an empty comment, so the ends below it must be ids that are declared above."""
    above, mark, below = "\n".join(map(str.strip, head.split("\n"))).partition("\n#\n")
    ids = [line.split()[0] for line in above.split("\n") if line.strip()]
    edges = [line.split()[:2] for line in below.split("\n")[:100] if line.strip()]
    is_list_of_nodes = len(set(ids)) == len(ids) and not any(word.startswith("#") for word in ids)
    return bool(mark and edges) and is_list_of_nodes and {end for ends in edges for end in ends} <= set(ids)


def read_tgf(text: str) -> Draft:
    draft, in_edges = Draft("TGF"), False
    for number, content in numbered_lines(text):
        words = content.split()
        if words == ["#"]:
            in_edges = True
        elif words and not in_edges:
            draft.declare_node(words[0], f"Line {number}", " ".join(words[1:]))
        elif len(words) == 1:
            raise InputError(f"Line {number} of the TGF file needs two nodes, not only {shown(words[0])}.")
        elif words:
            draft.add_edge(words[0], words[1], {"label": " ".join(words[2:])}, number)
    return draft
