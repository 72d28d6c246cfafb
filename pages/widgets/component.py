"""Mounts one of the view's browser modules on a page."""

import hashlib
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from dsf_core.view.assets import PLOTLY_SCRIPT, STATIC, VIS_SCRIPT

_HOST_SCRIPT = Path(__file__).parent / "static" / "host.js"


def mount(
    module: str, styles: Sequence[str], data: dict[str, Any], key: str, **events: Callable[[Any], object]
) -> None:
    """Show `static/<module>` of the view, whose `mount(parent, data, host)` returns `{update, destroy}`.

    The module's `host.send(name, value)` calls the function that `events` has for that name, before the rerun.
    """
    component, urls = _host()

    def deliver(name: str) -> None:
        # An event that arrives after a change of page finds its component's state gone.
        if (value := st.session_state.get(key, {}).get(name)) is not None:
            events[name](value)

    callbacks: dict[str, Any] = {f"on_{name}_change": partial(deliver, name) for name in events}
    component(key=key, data={"urls": urls, "module": module, "styles": list(styles), "data": data}, **callbacks)


@st.cache_resource(show_spinner=False)
def _host() -> tuple[Any, dict[str, str]]:
    """Declaring a folder is how Streamlit serves files, which the browser then caches, unlike inlined code."""
    urls = {
        "view": _served("view", STATIC),
        "vis": _served("vis", VIS_SCRIPT.parent) + VIS_SCRIPT.name,
        "plotly": _served("plotly", PLOTLY_SCRIPT.parent) + PLOTLY_SCRIPT.name,
    }
    script = _HOST_SCRIPT.read_text(encoding="utf-8")
    return st.components.v2.component("dsf_host", js=script, isolate_styles=False), urls


def _served(name: str, folder: Path) -> str:
    # The address changes with the content, so that no browser keeps old code after an upgrade.
    content = hashlib.sha256()
    for file in sorted([*folder.rglob("*.js"), *folder.rglob("*.css")]):
        content.update(file.read_bytes())
    return f"component/{declare_component(f'{name}_{content.hexdigest()[:10]}', path=folder).name}/"
