"""What the app adds to Streamlit's server: its safeguards, and our code and decks at addresses that can be cached."""

import gzip
import hashlib
import pickle
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from dsf_core.cli.serve import start_up
from dsf_core.cli.streamlit_internals import base_path
from dsf_core.jobs import shared_service
from dsf_core.view.assets import PLOTLY_SCRIPT, STATIC, VIS_SCRIPT
from dsf_core.view.screens import Packed

# Not guessed, as Windows' registry may call a script plain text, which no browser runs as a module.
_TYPES = {".js": "text/javascript", ".css": "text/css"}
_FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
# A deck holds its visitor's graph, so no proxy may keep it.
_FOR_THIS_BROWSER = _FOR_GOOD | {"Cache-Control": "private, max-age=604800, immutable"}


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    """`streamlit run` cannot tell who will connect, even on loopback, so it always serves as if to a room."""
    host, port, headless = (st.get_option(f"server.{name}") for name in ("address", "port", "headless"))
    start_up(host or "0.0.0.0", port, open_browser=not headless)
    yield


def routes() -> list[Route]:
    base = base_path()
    return [
        Route(f"{base}/assets/{{version}}/{{name:path}}", _send_asset),
        Route(f"{base}/decks/{{key}}/{{digest}}", _send_deck),
    ]


def deck_address(key: str, packed: Packed) -> str:
    """`key` is that of the call which made it: a hash of the place, which nobody can form without the whole graph."""
    return f"decks/{key}/{packed.digest}"


async def _send_deck(request: Request) -> Response:
    kept = shared_service().cached(request.path_params["key"])
    packed = kept and pickle.loads(kept)
    if not isinstance(packed, Packed) or packed.digest != request.path_params["digest"]:
        return Response(status_code=404, headers={"Cache-Control": "no-store"})
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return Response(packed.body, 200, {**_FOR_THIS_BROWSER, "Content-Encoding": "gzip"}, "application/json")
    return Response(gzip.decompress(packed.body), 200, _FOR_THIS_BROWSER, "application/json")


@cache
def assets_address() -> str:
    """It changes with the content, so that no browser keeps old code after an upgrade."""
    return f"assets/{hashlib.sha256(b''.join(_assets().values())).hexdigest()[:12]}/"


def _send_asset(request: Request) -> Response:
    """Any version is answered, for a tab that has outlived an upgrade, but only the present one may be kept."""
    version, name = request.path_params["version"], request.path_params["name"]
    if name not in _assets():
        return Response(status_code=404)
    headers = _FOR_GOOD if f"assets/{version}/" == assets_address() else {"Cache-Control": "no-store"}
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return Response(_packed(name), 200, {**headers, "Content-Encoding": "gzip"}, _TYPES[Path(name).suffix])
    return Response(_assets()[name], 200, headers, _TYPES[Path(name).suffix])


@cache
def _assets() -> dict[str, bytes]:
    files = {"vis.js": VIS_SCRIPT, "plotly.js": PLOTLY_SCRIPT}
    files |= {file.relative_to(STATIC).as_posix(): file for file in sorted(STATIC.rglob("*"))}
    return {name: file.read_bytes() for name, file in files.items() if file.suffix in _TYPES}


@cache
def _packed(name: str) -> bytes:
    return gzip.compress(_assets()[name], 6)
