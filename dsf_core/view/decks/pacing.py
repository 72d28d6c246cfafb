"""Which steps of a run the player's Highlights show, and the names by which addresses know steps."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from dsf_core.view.model.frames import Frame
from dsf_core.view.model.words import Words

_MOST_WORDS_IN_A_NAME = 4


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


def _idea(frame: Frame) -> str:
    return frame.idea or _stem(frame)


def _stem(frame: Frame) -> str:
    """Failing all else, the title's first words, less any node's name, number or formula."""
    if frame.name or frame.kind:
        return frame.name or frame.kind.replace("_", "-")
    title = Words.of(frame.title)
    own = "".join(" " if any(start <= at < end for start, end, _ in title.spans) else c for at, c in enumerate(title))
    return "-".join(re.findall("[a-z]+", own.lower().replace("'", ""))[:_MOST_WORDS_IN_A_NAME]) or "step"
