"""Which step of a deck an address means."""

from collections.abc import Mapping

from dsf_core.view.decks.shape import Deck, StepData


def step_at(deck: Deck, cursor: Mapping[str, str], first_step: str) -> StepData | None:
    """The same step as static/player/sequence.js finds, but none for a number past the end."""
    steps = deck["frames"]
    outer, _, inner = (cursor["step"] or first_step or "first").partition(".")
    if outer in ("first", "resume", "end") or deck.get("still"):
        shown = [step for step in steps if cursor.get("pace") == "every" or not step["skipped"]]
        return shown[-1 if outer == "end" else 0]
    counted = [step for step in steps if step["numbered"]] or steps
    by_number = {"0": counted[0], "last": counted[-1], **{str(at): step for at, step in enumerate(counted, start=1)}}
    parent = by_number.get(outer) or next((step for step in steps if step["name"] == outer), None)
    if not (parent and inner):
        return parent
    return next((one for at, one in enumerate(parent["inside"], start=1) if inner in (one["name"], str(at))), None)
