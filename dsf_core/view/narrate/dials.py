"""Dials: a frame again for other values of one parameter. The algorithm's own code computes each."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from dsf_core.text import as_written, numbers_apart
from dsf_core.view.model.frames import Dial, DialStop, Frame
from dsf_core.view.model.words import Words

_WHAT_IF = "Only this picture changes; the run stays as it is."


def dial(
    symbol: str,
    own: float,
    others: Iterable[float],
    frame_at: Callable[[float], Frame],
    upwards: bool = False,
    note: str = _WHAT_IF,
) -> Dial | None:
    """For a frame that shows the value `own`. The `others` are what-ifs, and say so.

    A what-if must be true of the value as it is written. So each is rounded first: down, unless what begins at that
    value holds from there `upwards`.
    """
    values = sorted({own, *(as_written(one, upwards=upwards) for one in others if not math.isclose(one, own))})
    texts = dict(zip(numbers_apart(*values), values, strict=True))

    def stop(text: str, value: float) -> DialStop:
        if math.isclose(value, own):
            return DialStop(text)
        frame = frame_at(value)
        title = f"What if {symbol} were {text}? {Words.of(frame.title).marked}"
        return DialStop(text, replace(frame, title=title, note=note, question=None))

    return Dial(symbol, [stop(*item) for item in texts.items()]) if len(texts) > 1 else None


def with_dial_over(noun: str, frames: Sequence[Frame]) -> Frame:
    """The first of some numbered things, with a dial that goes through them all."""
    stops = [DialStop(f"{at + 1} of {len(frames)}", frame if at else None) for at, frame in enumerate(frames)]
    return replace(frames[0], dial=Dial(f"the {noun}", stops))
