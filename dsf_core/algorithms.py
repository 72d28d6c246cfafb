"""The algorithms on offer, as algorithms.toml declares them."""

import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import Any


@dataclass(frozen=True)
class Algorithm:
    """The head of algorithms.toml explains each field."""

    name: str
    function: str
    title: str
    origin: str
    promise: str
    pseudocode: Mapping[str, str]
    settings: Sequence[str] = ()
    caveat: str = "A cheaper answer may exist."
    plan: str = "The algorithm looks for edges of low density: a low price per pair."
    phase: str = "Iteration"
    numbered_phases: bool = False
    statement: str = ""
    argument: str = ""

    @property
    def full_title(self) -> str:
        return f"{self.title} ({self.origin})"

    @property
    def is_the_papers(self) -> bool:
        return self.origin.startswith("Section")

    def load(self) -> Callable[..., Any]:
        """Its function. It is imported on use, so that a run does not wait for solvers that it does not need."""
        return resolve_name(self.function)


_DECLARED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
ALGORITHMS = {name: Algorithm(name, **fields) for name, fields in _DECLARED.items()}


def users_of(setting: str) -> list[str]:
    """The names of the algorithms that read this field of `Options`."""
    return [name for name, algorithm in ALGORITHMS.items() if setting in algorithm.settings]
