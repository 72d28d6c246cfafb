"""Controls that change one page only."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from dsf_core.view.texts import meaning
from pages.widgets.controls import THIS_PAGE
from pages.widgets.navigation import current_page
from pages.widgets.screen import Shown
from pages.widgets.state import bound, bound_view, workspace

_SYMBOLS = {"τ": "tau", "k′": "k-prime"}
_ITERATIONS = {"lp": "lp_iteration", "junction_trees": "junction_iteration", "star_trees": "star_iteration"}


def what_if_choice(
    label: str, name: str, options: Sequence[Any], placeholder: str, title: Callable[[Any], str] = str, width: int = 150
) -> None:
    """A choice among `options`, which is empty while the learner has not asked."""
    about = " ".join([*(meaning(key) for symbol, key in _SYMBOLS.items() if symbol in label), THIS_PAGE])
    binding, page = bound_view(name, None, lambda value: value in options), current_page()

    def ask() -> None:
        binding["on_change"]()
        if (iteration := _reached().get(page)) is not None:
            workspace().choose({_ITERATIONS[page]: iteration})

    settings = {**binding, "on_change": ask, "help": about, "width": width}
    st.selectbox(label, options, index=None, format_func=title, placeholder=placeholder, **settings)


def iteration_choice(shown: Shown) -> int | None:
    """Shows and returns the iteration that the player is in."""
    page = shown.place.page
    if shown.facts.subject:
        _reached().pop(page, None)
    if (on_show := _on_show(shown)) is None:
        return None

    def jump(iteration: int) -> None:
        workspace().choose({_ITERATIONS[page]: iteration})
        note_iteration(page, iteration)
        st.session_state["jumps"] = st.session_state.get("jumps", 0) + 1

    about = "Jumps to an iteration. The what-if controls apply to this one."
    offered = shown.facts.offered[_ITERATIONS[page]]
    st.selectbox("Go to iteration", offered, help=about, width=130, **bound(f"{page}_on_show", on_show, jump))
    return on_show


def iterations_of(shown: Shown) -> dict[str, Any]:
    """For the player, which jumps when `jumps` grows, and says when it has left the iteration on show."""
    on_show = None if shown.facts.subject else _on_show(shown)
    iteration = on_show and {"offered": shown.facts.offered[_ITERATIONS[shown.place.page]], "onShow": on_show}
    return {"jumps": st.session_state.get("jumps", 0), "iteration": iteration}


def note_iteration(page: str, iteration: object) -> None:
    _reached()[page] = iteration


def _on_show(shown: Shown) -> int | None:
    name = _ITERATIONS.get(shown.place.page, "")
    offered = shown.facts.offered.get(name, ())
    wanted = (_reached().get(shown.place.page), shown.place.choices.get(name), *offered[:1])
    return next((one for candidate in wanted for one in offered if one == candidate), None)


def _reached() -> dict[str, Any]:
    """The iteration that each page's player has stepped into. It is no choice, as a change of it needs no new deck."""
    return st.session_state.setdefault("iterations_reached", {})
