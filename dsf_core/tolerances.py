"""How much rounding the algorithms forgive. Each is relative to the size of what it compares."""

import numpy as np
from numpy.typing import NDArray

# What one addition of two distances can be off by, with room to spare.
ONE_SUM = 1e-12
# Costs that differ by less are equal, in whatever order their edges were added up.
ROUNDING = 1e-9
# A bound is loosened by this factor, so that rounding never rules out a tie.
SLACK = 1 + 1e-7

# HiGHS's output below this is noise, in a program scaled so that its optimum is near 1.
LP_NOISE = 1e-9
# What HiGHS may be off by in a constraint or a reduced cost: its own default, and what we ask of a proof of optimality.
LP_ERROR = 1e-7
MILP_ERROR = 1e-8
# What is shown or checked from a whole LP solution, in which such errors add up.
LP_SOLUTION_ERROR = 1e-6


def at_most(value: float | NDArray[np.float64], limit: float) -> NDArray[np.bool_]:
    """`value <= limit`, forgiving the rounding in a sum of costs, at any scale of costs."""
    return np.asarray(value <= limit * (1 + ROUNDING))
