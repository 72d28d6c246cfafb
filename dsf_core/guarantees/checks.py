"""What checking one statement yields."""

import math
from dataclasses import dataclass
from typing import Literal

from dsf_core.tolerances import LP_SOLUTION_ERROR

Verdict = Literal["holds", "fails", "does not apply", "out of reach"]


@dataclass(frozen=True)
class Inequality:
    """`left` `relation` `right` in symbols, and `value` and `bound` in numbers. `working` leads to `bound`."""

    left: str
    relation: Literal["≤", "≥"]
    right: str
    value: float
    bound: float
    working: str = ""

    @property
    def tightness(self) -> float:
        """The side that should be smaller over the other: 1 is equality, and more is a violation."""
        small, large = (self.value, self.bound) if self.relation == "≤" else (self.bound, self.value)
        if math.isnan(small + large) or small == math.inf:
            return math.inf
        return small / large if large > 0 else math.inf if small > 0 else 0.0

    @property
    def holds(self) -> bool:
        return self.tightness <= 1 + LP_SOLUTION_ERROR


@dataclass(frozen=True)
class Case:
    """One place in a run where a statement's hypotheses are met. The first inequality is the main one."""

    inequalities: tuple[Inequality, ...]
    where: str = ""
    remark: str = ""

    @property
    def holds(self) -> bool:
        return all(inequality.holds for inequality in self.inequalities)


@dataclass(frozen=True)
class Check:
    """With no `cases`, `reason` names the hypothesis that is not met, or what was `out_of_reach`."""

    cases: tuple[Case, ...] = ()
    reason: str = ""
    out_of_reach: bool = False

    @property
    def verdict(self) -> Verdict:
        if not self.cases:
            return "out of reach" if self.out_of_reach else "does not apply"
        return "holds" if all(case.holds for case in self.cases) else "fails"

    @property
    def tightest(self) -> Case | None:
        """A violated case if there is one, and else the one that comes closest."""
        return max(self.cases, key=lambda case: (not case.holds, case.inequalities[0].tightness), default=None)
