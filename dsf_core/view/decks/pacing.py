"""Which steps of a run the player's Highlights show, and the names by which addresses know steps."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from dsf_core.view.model.frames import Frame


def paced(frames: Sequence[Frame]) -> list[Frame]:
    """`frames`, with those marked as skipped that their `pace` leaves out of the highlights."""
    at_work = {_idea(frame) for frame in frames if frame.pace == "once"}
    told: set[str] = set()
    result, shown = [], True
    for frame in frames:
        if frame.pace in ("once", "spare"):
            idea = _idea(frame)
            shown = idea not in told and (frame.pace == "once" or idea not in at_work)
            told |= {idea} if shown else set()
        elif frame.pace == "always":
            shown = True
        result.append(replace(frame, skipped=frame.pace == "never" or not shown))
    return result


def skipped(frames: Iterable[Frame]) -> list[Frame]:
    """For steps whose highlights are on another page."""
    return [replace(frame, skipped=True) for frame in frames]


def step_names(frames: Sequence[Frame]) -> list[str]:
    """Such as "copies", "i2-gadget", and "i2-bunch-3" for the third bunch of iteration 2."""
    seen: Counter[str] = Counter()
    names = []
    for frame in frames:
        name = _stem(frame)
        if frame.iteration and frame.kind != "answer":
            name = f"i{frame.iteration}-{name}"
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name}-{seen[name]}")
    return names


def folded_names(frames: Sequence[Frame]) -> list[str]:
    """The stages of one computation go by their own names, and the items of a scan by their places."""
    names = [frame.name for frame in frames]
    return names if all(names) and len(set(names)) == len(names) > 1 else [str(at + 1) for at in range(len(frames))]


def replacements(frames: Sequence[Frame], names: Sequence[str], is_folded: bool) -> dict[int, dict[str, int]]:
    """By a frame's place: the names of the removed steps that lead to it, each with its old number or 0.

    A successor is the next step of that name, or else the last one before, in the same iteration if possible. Where
    this deck has none, as on a graph that gives it no work, the nearest step stands in.
    """
    kept = [at for at, frame in enumerate(frames) if not frame.successor]
    numbers = accumulate(is_folded or frame.numbered for frame in frames)
    found: dict[int, dict[str, int]] = {}
    for at, (frame, number) in enumerate(zip(frames, numbers, strict=True)):
        if frame.successor and kept:
            nearest = sorted(
                kept, key=lambda other: (frames[other].iteration != frame.iteration, other < at, abs(other - at))
            )
            heir = next((other for other in nearest if _stem(frames[other]) == frame.successor), nearest[0])
            found.setdefault(heir, {})[names[at]] = number if is_folded or frame.numbered else 0
    return found


def _idea(frame: Frame) -> str:
    return frame.idea or _stem(frame)


def _stem(frame: Frame) -> str:
    """Never from its words, which may change. Only a deck's sole frame should be left with the default."""
    return frame.name or frame.kind.replace("_", "-") or "step"
