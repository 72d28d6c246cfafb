"""Lower bounds on the level-2 junction LP at many roots, from its dual solution at one.

The dual charges each pair a_i for the way in and b_i for the way out, and its value is the least a_i + b_i. Charges
are feasible at a root when no hub is paid more than its distance from the root by the terminals' leftovers.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dsf_core.digraph import Floats


@np.errstate(over="ignore")
def scaled_charges(
    distance: Floats, hubs: int, roots: NDArray[np.intp], terminals: Sequence[int], charges: Floats
) -> Floats:
    """Row i holds pair i's charge at each of `roots`, after scaling all charges to be just feasible there.

    `terminals[i]` is the pair's terminal, and `distance` is measured away from the root.
    """
    totals = np.bincount(terminals, weights=charges)
    payers = np.flatnonzero(totals)
    if not len(payers):
        return np.zeros((len(charges), len(roots)))
    # As the scale grows, terminals start to pay a hub in the order of their distance over their charge.
    to_payer = distance[:hubs, payers]
    order = np.argsort(to_payer / totals[payers], axis=1, kind="stable")
    spent = np.take_along_axis(to_payer, order, axis=1).cumsum(axis=1)
    paid = totals[payers][order].cumsum(axis=1)
    to_hub = distance[roots, :hubs]
    scales = np.min([((to_hub + spent[:, j]) / paid[:, j]).min(axis=1) for j in range(len(payers))], axis=0)
    return np.outer(charges, np.where(np.isfinite(scales), scales, 0.0))
