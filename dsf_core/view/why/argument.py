"""The form of a part of a proof."""

from collections.abc import Sequence
from typing import NamedTuple

from dsf_core.view.model.frames import Frame

NO_LOOP = "routing the good pairs connects every pair, so the loop never runs"


class Argument(NamedTuple):
    """If the graph gives this part no work, `idle` says why, as a clause. There may still be `frames` to show.

    `iteration` is the one of the sublinear algorithm's loop that they are about, if any.
    """

    frames: Sequence[Frame] = ()
    idle: str = ""
    iteration: int = 0
