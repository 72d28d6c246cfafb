"""The fixed wording around the pictures: pseudocode, formal statements and the glossary."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from dsf_core.algorithms import ALGORITHMS


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


def programs() -> dict[str, Any]:
    """Pseudocode by program: a `title`, and `lines` by id. Leading spaces indent a line."""
    algorithms = {name: {"title": one.full_title, "lines": one.pseudocode} for name, one in ALGORITHMS.items()}
    return algorithms | _read("pseudocode") | _read("proof").get("programs", {})


def statements() -> dict[str, Any]:
    """Formal statements by key: a `title`, a `text` with $formulas$, and perhaps the rows of a `displayed` program."""
    return _read("statements") | _read("proof").get("statements", {})


def glossary() -> dict[str, Any]:
    """Symbols by key: the `pattern` that finds one in a sentence, and its `meaning`."""
    return _read("glossary")


def meaning(symbol: str) -> str:
    return glossary()[symbol]["meaning"]
