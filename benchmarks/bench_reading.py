"""How long a large graph takes to read, beside networkx on the same file, and to lay out."""

import random
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import networkx as nx

import dsf_core
from benchmarks.report import Row
from dsf_core.formats import read, read_file
from dsf_core.limits import MAX_EDGES
from dsf_core.view.decks.layout import automatic_layout

NODES, EDGES, ROUNDS = 20_000, 200_000, 5


def measure() -> list[Row]:
    rng = random.Random(1)
    ends = (divmod(code, NODES) for code in rng.sample(range(NODES * NODES), EDGES))
    rows = "".join(f"n{source},n{target},{rng.randint(100, 99_999) / 100}\n" for source, target in ends)
    with tempfile.TemporaryDirectory() as folder:
        files = {"a header": Path(folder, "headed.csv"), "no header": Path(folder, "bare.csv")}
        files["a header"].write_text(f"from,to,cost\n{rows}")
        files["no header"].write_text(rows)
        tables = [_compared(kind, file, files["no header"]) for kind, file in files.items()]
    return [*tables, *_typed(rows), _layouts()]


def _typed(rows: str) -> list[Row]:
    lines = ["{} -> {} {}\n".format(*row.split(",")) for row in rows.splitlines()]
    too_many = "".join(lines + lines[: MAX_EDGES + 1 - EDGES])

    def refuse() -> None:
        with suppress(dsf_core.InputError):
            read(too_many)

    return [
        Row(f"{EDGES:,} typed lines such as `a -> b 4`", f"{_seconds(lambda: read(''.join(lines))):.1f} s"),
        Row(f"Refusing {MAX_EDGES + 1:,} of them", f"{_seconds(refuse):.1f} s"),
    ]


def _layouts() -> Row:
    """The sizes are the largest for each way of laying out."""
    shapes: dict[str, Callable[[int], nx.Graph]] = {
        "chain": nx.path_graph,
        "tree": lambda size: nx.full_rary_tree(2, size),
        "ladder": lambda size: nx.ladder_graph(size // 2),
        "star": lambda size: nx.star_graph(size - 1),
        "random graph": lambda size: nx.gnm_random_graph(size, 3 * size, seed=1),
    }
    graphs = (
        (dsf_core.Instance.build([(*ends, 1) for ends in make(size).edges]), f"a {shape} of {size:,} nodes")
        for shape, make in shapes.items()
        for size in (100, 500, 1000)
    )
    seconds, slowest = max((_seconds(partial(automatic_layout, graph)), name) for graph, name in graphs)
    return Row(f"Laying out {len(shapes)} shapes of 100, 500 and 1,000 nodes", f"{seconds:.1f} s at most ({slowest})")


def _compared(kind: str, file: Path, bare: Path) -> Row:
    readers = (
        lambda: read_file(file),
        lambda: nx.read_weighted_edgelist(bare, delimiter=",", create_using=nx.DiGraph),
    )
    ours, theirs = map(min, zip(*([*map(_seconds, readers)] for _ in range(ROUNDS)), strict=True))
    return Row(
        f"{EDGES:,} edges of CSV with {kind}, best of {ROUNDS}",
        f"{ours:.2f} s, {ours / theirs:.1f} times networkx's `read_weighted_edgelist`",
    )


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
