"""Figure 2 against the paper's formulas, and the map of ratios against the ratios themselves."""

import math
from itertools import pairwise, product

import pytest

from dsf_core.guarantees.ratios import REGIONS, Position, exponents
from dsf_core.guarantees.tightness import MOST_Q, solve_crossbar


@pytest.mark.parametrize("q", range(1, MOST_Q + 1))
def test_figure_2_has_the_papers_densities(q):
    solved = solve_crossbar(q)
    assert (solved.tree_density, solved.optimum_density) == pytest.approx(((q + 1) / q, 2 / q))
    assert math.sqrt(solved.k) / 2 < solved.ratio <= solved.ratio_bound
    costs = {edge[:2]: edge.cost for edge in solved.instance.edges}
    assert sum(costs[arc] for arc in solved.arcs) == solved.tree_cost
    assert solved.root[0] in "uv"


def test_each_point_lies_in_the_region_of_its_least_ratio():
    def inside(corners, a, b):
        return all(
            (x2 - x1) * (b - y1) > (y2 - y1) * (a - x1) for (x1, y1), (x2, y2) in pairwise([*corners, corners[0]])
        )

    n, seen = 10**6, set()
    for a, b in product([0.013 + step / 20 for step in range(40)], [1.007 + step / 20 for step in range(20)]):
        k, m = round(n**a), round(n**b)
        ratios = {"k": k ** (1 / 2), "m": m ** (2 / 3), "n": n ** (4 / 5)}
        least = min(ratios, key=ratios.get)
        assert [term for term, corners in REGIONS.items() if inside(corners, a, b)] == [least]
        assert Position(n, m, k, all_pairs=True).winner == least
        assert n ** exponents(math.log(k, n), math.log(m, n))[least] == pytest.approx(ratios[least])
        seen.add(least)
    assert seen == set(REGIONS)


def test_only_the_star_tree_ratio_serves_a_smaller_k():
    assert Position(100, 100, 9000, all_pairs=False).winner == "k"
