"""Records what a new kind of exercise gives for its seeds, which releases must keep: `python -m tools.record_seeds`."""

import hashlib
import json

import click

from dsf_core.view.practice import KINDS, fresh_exercise
from dsf_core.view.practice.dice import FIRST_REVISED_SEED
from dsf_core.view.practice.exercise import Exercise
from tools.record_steps import RELEASED

# By what follows a kind's name in the records.
EDITIONS = {"": range(200), " revised": range(FIRST_REVISED_SEED, FIRST_REVISED_SEED + 60)}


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
    for name, kind in KINDS.items():
        missing = {name + edition: seeds for edition, seeds in EDITIONS.items() if not recorded(name + edition)}
        try:
            prints = {key: " ".join(fingerprint(fresh_exercise(kind, one)) for one in missing[key]) for key in missing}
        except RuntimeError as error:
            raise click.ClickException(str(error)) from error
        if prints:
            target = RELEASED / f"exercise_seeds_{name}.json"
            target.write_text(json.dumps(prints, indent=1) + "\n", encoding="utf-8", newline="\n")
            click.echo(f"Wrote {target}. Until it is released, you may delete it and record again.")
    click.echo("Every kind is recorded.")


if __name__ == "__main__":
    main()
