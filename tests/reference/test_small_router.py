import pytest
from hypothesis import given
from hypothesis import strategies as st

from dsf_core.reductions import reduce_instance
from dsf_core.reference.network import build_network
from dsf_core.reference.small_router import SmallRouter
from tests.support import small_instances


@given(st.booleans().flatmap(lambda directed: small_instances(directed=directed)))
def test_each_path_bought_costs_what_scipy_says_and_is_free_afterwards(instance):
    problem = reduce_instance(instance)
    network = build_network(problem, regroup=False)
    router, bought = SmallRouter(network), set()
    for pair in range(len(network.pairs)):
        expected = router.distance(pair)
        path = set(router.buy(pair))
        assert sum(network.prices[edge] for edge in path - bought) == pytest.approx(expected)
        assert router.distance(pair) == 0
        bought |= path
