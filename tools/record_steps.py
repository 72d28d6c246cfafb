"""Records a release's steps, which later ones must keep: `python -m tools.record_steps VERSION`."""

import json
from pathlib import Path
from typing import NamedTuple

import click

from dsf_core.options import VARIANTS
from dsf_core.view.decks.shape import StepData
from dsf_core.view.lesson import CHAPTERS
from dsf_core.view.screens import packed_at
from dsf_core.view.talks.lookup import step_named
from dsf_core.view.talks.stops import visit_of
from dsf_core.view.why.parts import PARTS, SUBLINEAR

RELEASED = Path(__file__).resolve().parents[1] / "tests" / "released"


class Record(NamedTuple):
    """What a step is, whatever its words. `number` is 0 if it has none. It is `about` the nodes in its title."""

    name: str
    number: int
    about: list[str]
    folded: list[str]


def steps_at(address: str) -> list[StepData]:
    return packed_at(visit_of(address).place).deck()["frames"]


def records(steps: list[StepData]) -> list[Record]:
    numbers: dict[str, int] = {}
    place = 1
    while step := step_named(steps, str(place)):
        if place not in step.get("replaces", {}).values():
            numbers[step["name"]] = place
        place += 1
    return [
        Record(step["name"], numbers.get(step["name"], 0), _about(step), [one["name"] for one in step["inside"]])
        for step in steps
    ]


def _about(step: StepData) -> list[str]:
    return [step["title"][span[0] : span[1]] for span in step["spans"].get("title", ()) if span[2] == "name"]


def _addresses() -> list[str]:
    """Each chapter; each proof on its sample, and on a graph that gives most of them little work; and some runs."""
    proofs = [
        f"why?sample={sample}{setting}&view.why_part={key}&view.stay={key}"
        for key, part in PARTS.items()
        if part.argue
        for sample in (part.sample, "two_forks")
        for setting in ([f"&variant={one}" for one in VARIANTS] if part.theorem == SUBLINEAR else [""])
    ]
    runs = json.loads((RELEASED / "numbered_steps.json").read_text(encoding="utf-8"))
    return [*(f"lesson?view.chapter={one.key}" for one in CHAPTERS), *proofs, "why?view.why_part=figure_2", *runs]


@click.command(help=__doc__)
@click.argument("version")
def main(version: str) -> None:
    target = RELEASED / f"steps_{version}.json"
    if target.exists():
        raise click.ClickException(f"{target.name} is there already, and what is released is never rewritten.")
    rows = (json.dumps({one: records(steps_at(one))}, ensure_ascii=False)[1:-1] for one in _addresses())
    target.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
