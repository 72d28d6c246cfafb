"""Which step of a deck an address names. static/player/sequence.js must agree, as tests/js/steps.json holds."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from dsf_core.view.decks.shape import Deck, StepData


class _Found(NamedTuple):
    step: StepData
    is_successor: bool = False


def step_at(deck: Deck, view: Mapping[str, str], first_step: str) -> StepData | None:
    """Where the player would stand; None where it would have to show another step than the one named."""
    steps, name = deck["frames"], view.get("step") or first_step or "first"
    if (outer := name.partition(".")[0]) in ("first", "resume", "end") or deck.get("still"):
        shown = [step for step in steps if view.get("pace") == "every" or not step["skipped"]]
        return shown[-1 if outer == "end" else 0]
    return step_named(steps, name)


def step_named(steps: Sequence[StepData], name: str) -> StepData | None:
    """Such as "i2-root-scan.3". Older addresses have "7", "7.2" or "last", which count the numbered steps."""
    outer, _, inner = name.partition(".")
    numbered = [step for step in steps if step["numbered"]]
    if not (parent := _among(steps, numbered, re.sub("^0+$", "1", outer))):
        return None
    # What a removed step held is gone with it.
    if not inner or parent.is_successor:
        return parent.step
    folded = _among(parent.step["inside"], parent.step["inside"], inner)
    return folded.step if folded else None


def _among(steps: Sequence[StepData], numbered: Sequence[StepData], key: str) -> _Found | None:
    if key != "last" and not re.fullmatch("[0-9]{1,80}", key):
        named = (step for step in steps if key == step["name"] or key in step.get("replaces", {}))
        return next((_Found(step, key != step["name"]) for step in named), None)
    counted = [*map(_Found, numbered)]
    removed = {number: step for step in steps for number in step.get("replaces", {}).values() if number}
    for number in sorted(removed):
        counted.insert(number - 1, _Found(removed[number], is_successor=True))
    counted = counted or [*map(_Found, steps)]
    place = len(counted) if key == "last" else int(key)
    return counted[place - 1] if 0 < place <= len(counted) else None
