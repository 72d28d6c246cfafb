"""The largest input that is accepted."""

from dsf_core.errors import InputError

MAX_FILE_BYTES = 32 * 1024 * 1024
MAX_NODES = 25_000
MAX_EDGES = 250_000
MAX_PAIRS = 25_000
MAX_NAME_LENGTH = 1_000
# Whole numbers up to here are exact as floats, and HiGHS still treats them as finite.
MAX_COST = 1e15
# These bound a reader's work before it knows how large the graph is.
MAX_DEPTH = 100
MAX_LINES = 3_000_000
MAX_TOKENS = 5_000_000
MAX_PYTHON_CHARACTERS = 2_000_000
MAX_TYPED_LINE = 10_000
MAX_XML_ELEMENTS = 1_500_000
MAX_TABLE_CELLS = 12_000_000
MAX_WORKBOOK_BYTES = 64 * 1024 * 1024
MAX_WORKBOOK_CELLS = 1_100_000


def check_size(*, nodes: int = 0, edges: int = 0, pairs: int = 0) -> None:
    """Refuse a graph beyond the limits. Readers call this on declared counts, before building anything."""
    sizes = ((nodes, MAX_NODES, "nodes"), (edges, MAX_EDGES, "edges"), (pairs, MAX_PAIRS, "pairs"))
    for size, limit, what in sizes:
        if size > limit:
            raise InputError(f"The graph has {size:,} {what}; the limit is {limit:,}.")


def check_limit(amount: int, limit: int, what: str) -> None:
    """Refuse a file as soon as a running count, of `what`, passes its limit."""
    if amount > limit:
        raise InputError(f"The file has more than {limit:,} {what}, which is the limit.")
