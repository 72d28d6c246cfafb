"""Mounts one of the view's browser modules on a page."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from pages.widgets.server import assets_address


def mount(
    module: str, styles: Sequence[str], data: dict[str, Any], key: str, **events: Callable[[Any], object]
) -> None:
    """Show `static/<module>` of the view, whose `mount(parent, data, host)` returns `{update, destroy}`.

    The module's `host.send(name, value)` calls the function that `events` has for that name, before the rerun.
    """

    def deliver(name: str) -> None:
        # An event that arrives after a change of page finds its component's state gone.
        if (value := st.session_state.get(key, {}).get(name)) is not None:
            events[name](value)

    callbacks: dict[str, Any] = {f"on_{name}_change": partial(deliver, name) for name in events}
    content = {"assets": assets_address(), "module": module, "styles": list(styles), "data": data}
    _host()(key=key, data=content, **callbacks)


@st.cache_resource(show_spinner=False)
def _host() -> Any:
    script = (Path(__file__).parent / "static" / "host.js").read_text(encoding="utf-8")
    return st.components.v2.component("dsf_host", js=script, isolate_styles=False)
