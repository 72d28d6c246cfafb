"""Records what a new kind of exercise gives for its seeds, which releases must keep: `python -m tools.record_seeds`."""

import hashlib
import json

import click

from dsf_core.view.practice import KINDS, fresh_exercise
from dsf_core.view.practice.exercise import Exercise
from tools.record_steps import RELEASED

SEEDS = range(200)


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
    missing = [kind for kind in KINDS.values() if not recorded(kind.name)]
    for kind in missing:
        try:
            prints = " ".join(fingerprint(fresh_exercise(kind, seed)) for seed in SEEDS)
        except RuntimeError as error:
            raise click.ClickException(str(error)) from error
        target = RELEASED / f"exercise_seeds_{kind.name}.json"
        target.write_text(json.dumps({kind.name: prints}) + "\n", encoding="utf-8", newline="\n")
        click.echo(f"Wrote {target}. Until it is released, you may delete it and record again.")
    if not missing:
        click.echo("Every kind is recorded already.")


if __name__ == "__main__":
    main()
