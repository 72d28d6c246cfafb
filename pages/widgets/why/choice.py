"""Which part of the page is on show."""

from collections.abc import Callable

import streamlit as st

from pages.widgets.state import bound_view, workspace

PARTS = {"proof": "The proof", "figure_2": "Figure 2", "lemmas": "The lemmas", "ratios": "The ratios"}
_VIEW = "why_part"


def part_choice() -> str:
    # A change of graph clears the views, but should not throw the visitor back to the first part.
    workspace().views.setdefault(_VIEW, st.session_state.get("why_last_part", "proof"))
    binding = bound_view(_VIEW, "proof", lambda value: value in PARTS)
    part = st.segmented_control("Part", PARTS, format_func=PARTS.__getitem__, required=True, **binding)
    st.session_state["why_last_part"] = part
    return str(part)


def onward_to(part: str) -> tuple[str, Callable[[], object]]:
    """For the button at the player's last step."""
    return f"Next: {PARTS[part]}", lambda: workspace().views.update({_VIEW: part})
