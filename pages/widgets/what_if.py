"""Controls that change one page only."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from dsf_core.view.frames import Frame
from dsf_core.view.texts import meaning
from pages.widgets.controls import THIS_PAGE
from pages.widgets.state import bound_view

_SYMBOLS = {"τ": "tau", "k′": "k-prime"}


def what_if_choice(
    label: str, name: str, options: Sequence[Any], placeholder: str, title: Callable[[Any], str] = str, width: int = 150
) -> Any:
    """One of `options`, or None while the learner has not asked."""
    about = " ".join([*(meaning(key) for symbol, key in _SYMBOLS.items() if symbol in label), THIS_PAGE])
    binding = bound_view(name, None, lambda value: value in options)
    return st.selectbox(
        label, options, index=None, format_func=title, placeholder=placeholder, help=about, width=width, **binding
    )


def iteration_choice(name: str, frames: Sequence[Frame]) -> tuple[int, int]:
    """The iteration chosen among those in `frames`, and the step at which it starts; 0 and 1 if there are none."""
    starts = {frame.iteration: step for step, frame in enumerate(frames, start=1) if frame.kind == "iteration"}
    if not starts:
        return 0, 1
    about = "Jumps to an iteration. The what-if controls apply to this one."
    binding = bound_view(name, min(starts), lambda value: value in starts)
    iteration = st.selectbox("Iteration", starts, help=about, width=105, **binding)
    return iteration, starts[iteration] if iteration > min(starts) else 1
