"""Records what a new kind of exercise gives for its seeds, which releases must keep: `python -m tools.record_seeds`."""

import hashlib
import json

import click

from dsf_core.view.practice import KINDS, fresh_exercise
from dsf_core.view.practice.dice import FIRST_REVISED_SEED
from dsf_core.view.practice.exercise import Exercise, Kind
from tools.record_steps import RELEASED

# By what follows a kind's name in the records.
EDITIONS = {"": range(200), " revised": range(FIRST_REVISED_SEED, FIRST_REVISED_SEED + 60)}
CHANGED = "Its seeds give other exercises than were recorded. Unless it is released, delete its file and record again."


def fingerprint(exercise: Exercise) -> str:
    """Of what is given, which a change of wording leaves alone."""
    graph = exercise.instance
    given = json.dumps([graph.edges, graph.pairs, sorted(graph.positions.items()), exercise.given], sort_keys=True)
    return hashlib.sha256(given.encode()).hexdigest()[:8]


def recorded(kind: str) -> list[str]:
    """The fingerprint of each seed, or none at all."""
    files = (json.loads(path.read_text(encoding="utf-8")) for path in RELEASED.glob("exercise_seeds*.json"))
    return next((kinds[kind].split() for kinds in files if kind in kinds), [])


@click.command(help=__doc__)
def main() -> None:
    for path in RELEASED.glob("exercise_seeds_*.json"):
        if path.stem.removeprefix("exercise_seeds_") not in KINDS:
            raise click.ClickException(f"{path} is for a kind that is gone. Unless that is released, delete the file.")
    try:
        for kind in KINDS.values():
            _record(kind)
    except RuntimeError as error:
        raise click.ClickException(str(error)) from error
    click.echo("Every kind is recorded.")


def _record(kind: Kind) -> None:
    """Of what is recorded already, it checks the first seed."""
    prints = {}
    for edition, seeds in EDITIONS.items():
        if not (known := recorded(kind.name + edition)):
            prints[kind.name + edition] = " ".join(fingerprint(fresh_exercise(kind, seed)) for seed in seeds)
        elif fingerprint(fresh_exercise(kind, seeds[0])) != known[0]:
            raise RuntimeError(f"{kind.name}: {CHANGED}")
    if prints:
        target = RELEASED / f"exercise_seeds_{kind.name}.json"
        target.write_text(json.dumps(prints, indent=1) + "\n", encoding="utf-8", newline="\n")
        click.echo(f"Wrote {target}.")


if __name__ == "__main__":
    main()
