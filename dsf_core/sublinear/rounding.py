"""Threshold rounding of LP1: Corollaries 3.1 and 3.2."""

from collections.abc import Mapping

from dsf_core.greedy import Candidate, Cover
from dsf_core.sublinear.parameters import BETA
from dsf_core.sublinear.steps import Round
from dsf_core.tolerances import LP_ERROR


def round_lp(cover: Cover, x: Mapping[int, float], threshold: float) -> tuple[Candidate, Round]:
    """J = {e : x_e ≥ threshold} among the arcs that carry flow, as an offer and as a step."""
    problem = cover.problem
    # An x that equals the threshold must survive the solver's rounding error.
    arcs = sorted(arc for arc, value in x.items() if value >= threshold * (1 - LP_ERROR))
    offer = cover.price(arcs, "lp")
    names, connects = problem.graph.arc_names(arcs), problem.demands(offer.connects)
    return offer, Round(float(threshold), BETA, names, offer.cost, connects, offer.density)
