"""The largest input that is accepted."""

from dsf_core.errors import InputError

MAX_FILE_BYTES = 32 * 1024 * 1024
MAX_NODES = 25_000
MAX_EDGES = 250_000
MAX_PAIRS = 25_000
# Whole numbers up to here are exact as floats, and HiGHS still treats them as finite.
MAX_COST = 1e15


def check_size(*, nodes: int = 0, edges: int = 0, pairs: int = 0) -> None:
    """Refuse a graph beyond the limits. Readers call this on declared counts, before building anything."""
    sizes = ((nodes, MAX_NODES, "nodes"), (edges, MAX_EDGES, "edges"), (pairs, MAX_PAIRS, "pairs"))
    for size, limit, what in sizes:
        if size > limit:
            raise InputError(f"The graph has {size:,} {what}; the limit is {limit:,}.")
