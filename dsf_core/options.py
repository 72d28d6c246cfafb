"""The settings of one run, checked in one place for the command line, the app and Python callers."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from dsf_core.algorithms import ALGORITHMS
from dsf_core.errors import InputError

VARIANTS = ("nodes", "edges")
VARIANT_CHOICES = (*VARIANTS, "both")
ROUNDING_METHODS = ("threshold", "random")
JUNCTION_METHODS = ("auto", "lp", "exact", "star-tree")
PRICING_METHODS = ("exact", "fptas")
LARGEST_SETTING = 1e300


@dataclass(frozen=True)
class Options:
    """The settings of one run, checked. An algorithm ignores those that are not its own.

    Args:
        algorithm: As for `solve`.
        k: How many pairs to connect; by default, the instance's own k.
        level: How many metric edges deep a tree may be. A higher one has a better ratio, and is much slower.
        seed: Starts every random draw.
        time_limit: In seconds. A run that reaches it returns what it has, with a warning.
        variant: Whether the sublinear algorithm counts and samples "nodes" or "edges"; "both" takes the cheaper run.
        tau: One guess at the optimum, in the place of trying each.
        alpha: How large U(s, t) must be for a good pair; None is the paper's value.
        ell: The most that a short path costs; None is the paper's value.
        p: The chance of joining the junction set; None is the paper's value.
        classroom: Chooses α and ℓ so that every phase has work. The ratio is then not proved.
        derandomize: Chooses the junction set by conditional probabilities.
        junction: Finds junction trees by "lp", "exact" or "star-tree"; "auto" takes the LP unless that is too large.
        pricing: Finds LP1's paths by "exact" search or by the "fptas".
        epsilon: The FPTAS's tolerance.
        rounding: Rounds LP1 by the paper's "threshold", or at "random" after Berman et al., with its own α and ℓ.
        gamma: Random rounding keeps an edge with chance γ·x; None is the value that its proof needs.

    Example:
        >>> Options("sublinear", variant="edges").level
        2
    """

    algorithm: str = "star-tree"
    k: int | None = None
    level: int = 2
    seed: int = 0
    time_limit: float | None = None
    variant: str = "nodes"
    tau: float | None = None
    alpha: float | None = None
    ell: float | None = None
    p: float | None = None
    classroom: bool = False
    derandomize: bool = False
    junction: str = "auto"
    pricing: str = "exact"
    epsilon: float = 0.1
    rounding: str = "threshold"
    gamma: float | None = None

    def __post_init__(self) -> None:
        _check_choice("algorithm", self.algorithm, ALGORITHMS)
        _check_choice("variant", self.variant, VARIANT_CHOICES)
        _check_choice("rounding", self.rounding, ROUNDING_METHODS)
        _check_choice("junction", self.junction, JUNCTION_METHODS)
        _check_choice("pricing", self.pricing, PRICING_METHODS)
        _check_whole("level", self.level, least=1)
        _check_whole("seed", self.seed, least=0)
        if self.k is not None:
            _check_whole("k", self.k, least=0)
        for name in ("time_limit", "tau", "alpha", "gamma"):
            if getattr(self, name) is not None:
                _check_number(name.replace("_", " "), getattr(self, name), zero_allowed=False)
        if self.ell is not None:
            _check_number("ell", self.ell, zero_allowed=True)
        if self.p is not None:
            _check_number("p", self.p, zero_allowed=True, most=1)
        _check_number("epsilon", self.epsilon, zero_allowed=False, most=1)
        for name in ("classroom", "derandomize"):
            if getattr(self, name) not in (True, False):
                raise InputError(f"{name} must be true or false, not {getattr(self, name)!r}.")


def _check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {name} {value!r}. Choose from {', '.join(choices)}.")


def _check_whole(name: str, value: Any, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {value!r}.")


def _check_number(name: str, value: Any, zero_allowed: bool, most: float = math.inf) -> None:
    is_number = not isinstance(value, bool) and isinstance(value, Real)
    if not (is_number and 0 <= value <= min(most, LARGEST_SETTING) and (zero_allowed or value > 0)):
        wanted = "0 or more" if zero_allowed else "above 0"
        if math.isfinite(most):
            wanted += f" and at most {most:g}"
        raise InputError(f"{name} must be a number, {wanted}, not {value!r}.")
