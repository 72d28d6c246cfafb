"""The proof of Lemmas 3.6 and 3.9: a set grows from a pair's source, each time over the widest edge of its cut."""

from typing import NamedTuple

from dsf_core.instance import Demand
from dsf_core.steps import Arc
from dsf_core.sublinear.steps import Lp


class Cut(NamedTuple):
    """The nodes `reached` so far, the pair's flow on each arc that leaves them, and the one with the most x."""

    reached: tuple[str, ...]
    flows: dict[Arc, float]
    widest: Arc


def growing_cuts(lp: Lp, pair: Demand) -> list[Cut]:
    """For a pair with flow. The last cut's widest arc ends at its target."""
    source, *_, target = next(flow.path for flow in lp.flows if flow.pair == pair)
    flows, x = lp.flow_of(pair), {entry.arc: entry.value for entry in lp.x}
    reached = {source: None}
    cuts = []
    while target not in reached:
        leaving = {
            (tail, head): flow for (tail, head), flow in flows.items() if tail in reached and head not in reached
        }
        widest = max(leaving, key=lambda arc: (x[arc], leaving[arc]))
        cuts.append(Cut(tuple(reached), leaving, widest))
        reached[widest[1]] = None
    return cuts
