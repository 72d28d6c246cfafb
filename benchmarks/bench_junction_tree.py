"""The paper says that star-trees compare well with Chekuri et al.'s LPs. This tries that on our reconstruction."""

from statistics import mean

import dsf_core
from benchmarks.instances import NO_DATA, public_instances, random_instance
from benchmarks.measuring import timed_solve
from benchmarks.report import Row

SIZES = ((15, 45, 8), (30, 90, 15), (60, 200, 20), (120, 400, 40))
SEEDS = range(5)
ALGORITHMS = ("junction-tree", "star-tree")


def measure() -> list[Row]:
    for algorithm in ALGORITHMS:  # The first run of each pays for its imports.
        dsf_core.solve(random_instance(*SIZES[0]), algorithm)
    rows = [
        _side_by_side(
            "{} random graphs of {} nodes, {} edges, {} pairs".format(len(SEEDS), *size),
            [random_instance(*size, seed) for seed in SEEDS],
        )
        for size in SIZES
    ]
    for name, prefix in (("SteinLib B", "steinlib/b"), ("Sioux Falls and Anaheim", "roads/")):
        rows.append(_side_by_side(name, [instance for instance, _ in public_instances(prefix)]))
    return rows


def _side_by_side(name: str, instances: list[dsf_core.Instance]) -> Row:
    what = f"`junction-tree` beside `star-tree` on {name}"
    if not instances:
        return Row(what, NO_DATA)
    runs = [[timed_solve(instance, algorithm) for algorithm in ALGORITHMS] for instance in instances]
    earlier, later = (mean(seconds for _, seconds in side) for side in zip(*runs, strict=True))
    dearer = mean(junction.cost / star.cost - 1 for (junction, _), (star, _) in runs)
    return Row(
        what,
        f"{earlier / later:.0f}× as long ({earlier:.2f} s against {later:.3f} s); "
        f"answers {abs(dearer):.1%} {'dearer' if dearer > 0 else 'cheaper'}",
    )
