"""Run this first on a new Streamlit: a failure names the hook that is gone."""

import ast
import inspect
import re
import tomllib
from functools import cache
from pathlib import Path
from pkgutil import resolve_name

import pytest
import streamlit

from dsf_core.view.assets import STATIC
from tests.support import ROOT

GATHERED = ROOT / "dsf_core" / "cli" / "streamlit_internals.py"
SETTINGS = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
ADDRESS_LOOKUPS = ["get_external_ip", "get_internal_ip"]


def imported_from_streamlit(file):
    """Every name other than `streamlit` itself."""
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (name for alias in node.names if (name := module + alias.name).startswith("streamlit."))


def hooks_in_the_page(file):
    """Streamlit's own names for its elements, attributes and messages, as a script or stylesheet of ours uses them."""
    pattern = r"\bst[A-Z]\w+|data-test-[\w-]+|data-stale|rc-overflow|rerunRequested|CONNECTED|SET_QUERY_PARAM"
    return {f"page:{name}" for name in re.findall(pattern, file.read_text(encoding="utf-8"))}


@cache
def streamlits_page():
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    return {word for file in scripts for word in re.findall(r"[\w-]+", file.read_text(encoding="utf-8"))}


def option_names(table, prefix=""):
    for key, value in table.items():
        yield from option_names(value, f"{prefix}{key}.") if isinstance(value, dict) else [prefix + key]


HOOKS = [
    *imported_from_streamlit(GATHERED),
    "streamlit.web.cli.main",
    *(f"streamlit.net_util.{name}" for name in ADDRESS_LOOKUPS),
    # Streamlit only warns of an option that it does not know.
    *option_names(SETTINGS),
    *sorted(set().union(*map(hooks_in_the_page, [STATIC / "streamlit.js", *(ROOT / "pages").rglob("*.css")]))),
]


@pytest.mark.parametrize("hook", HOOKS)
def test_streamlit_still_has(hook):
    if hook.startswith("streamlit."):
        assert resolve_name(hook)
    elif hook.startswith("page:"):
        assert hook.removeprefix("page:") in streamlits_page()
    else:
        assert hook in streamlit.config.get_config_options()


def test_every_lookup_of_this_machines_address_is_replaced(monkeypatch):
    from dsf_core.cli.streamlit_internals import net_util, stop_address_lookups

    own = [name for name, value in vars(net_util).items() if inspect.getmodule(value) is net_util]
    assert sorted(name for name in own if not name.startswith("_")) == ADDRESS_LOOKUPS
    for name in ADDRESS_LOOKUPS:
        monkeypatch.setattr(net_util, name, lambda: "asked")
    stop_address_lookups()
    assert [getattr(net_util, name)() for name in ADDRESS_LOOKUPS] == [None, None]
    monkeypatch.delattr(net_util, "get_internal_ip")
    with pytest.raises(AttributeError, match="get_internal_ip"):
        stop_address_lookups()


def test_the_browser_may_send_as_much_as_the_server():
    assert SETTINGS["server"]["maxWidgetStateSize"] == streamlit.get_option("server.maxMessageSize")


def test_no_other_module_reaches_into_streamlit():
    files = [ROOT / "app.py", *(ROOT / "pages").rglob("*.py"), *(ROOT / "dsf_core").rglob("*.py")]
    assert [file for file in files if any(imported_from_streamlit(file))] == [GATHERED]
    files = [*STATIC.rglob("*.js"), *STATIC.rglob("*.css"), *(ROOT / "pages").rglob("*.js")]
    assert [file for file in files if hooks_in_the_page(file)] == [STATIC / "streamlit.js"]
