"""The algorithms over a family of generated graphs, at several sizes and seeds."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from dsf_core.algorithms import ALGORITHMS
from dsf_core.comparison import Entry, Yardstick, contend
from dsf_core.formats import csv_bytes
from dsf_core.generators import GENERATORS
from dsf_core.options import Options
from dsf_core.run import Progress, Run


@dataclass(frozen=True)
class Trial:
    """Every algorithm on one graph. `size` is the number of nodes asked for, and `nodes` the number made."""

    family: str
    size: int
    seed: int
    nodes: int
    edges: int
    pairs: int
    entries: tuple[Entry, ...]

    @property
    def yardstick(self) -> Yardstick:
        return Yardstick.of(self.entries)

    def finished(self, algorithm: str) -> list[Entry]:
        return [
            entry for entry in self.entries if entry.algorithm == algorithm and not (entry.refusal or entry.cut_short)
        ]


def plan(family: str, sizes: Sequence[int], seeds: int) -> list[tuple[int, int]]:
    """(size, seed) for each trial, small graphs first. A family without randomness needs only one seed."""
    return [(size, seed) for size in sorted(sizes) for seed in range(seeds if GENERATORS[family].seeded else 1)]


def run_trial(family: str, size: int, seed: int, options: Options, progress: Progress | None = None) -> Trial:
    instance = GENERATORS[family].of_size(size, seed)
    run, share = Run(on_progress=progress), 1 / len(ALGORITHMS)
    entries = tuple(
        contend(instance, algorithm, options, run.part(place * share, (place + 1) * share).progress)
        for place, algorithm in enumerate(ALGORITHMS)
    )
    return Trial(family, size, seed, len(instance.nodes), len(instance.edges), len(instance.demands), entries)


def finished_by(trials: Sequence[Trial], *algorithms: str) -> list[Trial]:
    """The trials that none of `algorithms` declined, or ran out of time on."""
    return [trial for trial in trials if all(map(trial.finished, algorithms))]


def mean_gap(trials: Sequence[Trial], algorithm: str) -> float | None:
    """In percent above each trial's yardstick; None if the algorithm finished none."""
    gaps = [trial.yardstick.gap(entry.cost) for trial in trials for entry in trial.finished(algorithm)]
    return fmean(gaps) if gaps else None


def mean_seconds(trials: Sequence[Trial], algorithm: str) -> float | None:
    seconds = [entry.seconds for trial in trials for entry in trial.finished(algorithm)]
    return fmean(seconds) if seconds else None


def trials_csv(trials: Sequence[Trial]) -> bytes:
    header = "family,seed,nodes,edges,pairs,algorithm,cost,seconds,measured_against,reference,gap_percent,notes"
    rows: list[Sequence[object]] = [header.split(",")]
    for trial in trials:
        yardstick = trial.yardstick
        for entry in trial.entries:
            cost, seconds, gap = (
                ("", "", "") if entry.refusal else (entry.cost, entry.seconds, yardstick.gap(entry.cost))
            )
            graph = (trial.family, trial.seed, trial.nodes, trial.edges, trial.pairs)
            notes = entry.refusal or " ".join(entry.warnings)
            rows.append([*graph, entry.algorithm, cost, seconds, yardstick.name, yardstick.value, gap, notes])
    return csv_bytes(rows)
