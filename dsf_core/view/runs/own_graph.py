"""Getting a learner's own graph to every phase of the sublinear algorithm, or saying why it cannot be."""

import itertools
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from dsf_core.errors import InputError
from dsf_core.instance import Edge, Instance
from dsf_core.options import Options
from dsf_core.reductions import optimum_bounds, reduce_instance, tau_guesses
from dsf_core.run import Progress, Run
from dsf_core.solution import Solution
from dsf_core.solver import solve_with
from dsf_core.sublinear.classroom import classroom_setting, fills_every_phase
from dsf_core.sublinear.parameters import choose_parameters, each_variant
from dsf_core.sublinear.steps import Classify, Lp
from dsf_core.text import number

_MOST_EDGES_FOR_ADVICE = 200
_ANY_ADDITION = "Try adding a pair with several cheap routes, and another with one route of its own."


def shows_every_phase(solution: Solution) -> bool:
    """A good pair, and a feasible LP1. The junction tree makes an offer wherever LP1 does."""
    good = any(isinstance(step, Classify) and step.good for step in solution.steps)
    return good and any(isinstance(step, Lp) and step.feasible for step in solution.steps)


def needs_classroom(instance: Instance, options: Options, progress: Progress | None = None) -> bool:
    """Whether the paper's parameters leave a phase empty."""
    paper = replace(options, algorithm="sublinear", classroom=False)
    problem = reduce_instance(instance, paper.k)
    if not problem.need:
        return False
    # A rehearsal of each guess nearly always settles it, and is far quicker than the run.
    guesses = itertools.product(each_variant(paper), tau_guesses(*optimum_bounds(problem)))
    if not any(fills_every_phase(problem, choose_parameters(problem, one, tau), one) for one, tau in guesses):
        return True
    return not shows_every_phase(solve_with(instance, paper, trace=True, progress=progress))


def what_to_add(instance: Instance, options: Options) -> str:
    """Advice for a graph on which no setting fills every phase. What names nodes or costs has been tried."""
    if instance.setpairs or len(instance.edges) > _MOST_EDGES_FOR_ADVICE:
        return _ANY_ADDITION
    options = each_variant(options)[0]
    with suppress(InputError):  # The larger graph may pass a limit, and nobody has asked for it.
        for advice, larger in _additions(instance):
            # The algorithm has no k, and with k = 0 no pair needs to have a path.
            problem = reduce_instance(larger, 0)
            parameters = choose_parameters(problem, options, 0.0, *classroom_setting(problem, options, Run()))
            if fills_every_phase(problem, parameters, options):
                return f"To fill them all, {advice}."
    return _ANY_ADDITION


def _additions(instance: Instance) -> Iterator[tuple[str, Instance]]:
    problem = reduce_instance(instance, 0)
    source, target = instance.pairs[0] if not problem.pairs else map(str, problem.pairs[0].demand)
    cost = min((edge.cost for edge in instance.edges if edge.cost), default=1.0)
    names = (f"new {at}" for at in itertools.count() if f"new {at}" not in instance.nodes)
    start, end, *stops = itertools.islice(names, 5)
    own_road = f"add two new nodes as a pair, joined by an edge of cost {number(cost)}"
    for amount, wording in enumerate(("", "one more node", "two more nodes", "three more nodes")):
        detours = [Edge(*ends, cost) for stop in stops[:amount] for ends in ((source, stop), (stop, target))]
        larger = replace(
            instance,
            nodes=(*instance.nodes, start, end, *stops[:amount]),
            edges=(*instance.edges, Edge(start, end, cost), *detours),
            pairs=(*instance.pairs, (start, end)),
            k=None,
            positions={},
        )
        routes = f"; and {wording}, with edges of that cost from {source} and to {target}" if amount else ""
        yield own_road + routes, larger
