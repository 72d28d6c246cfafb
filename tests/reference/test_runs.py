import _thread
import json
import signal
import threading

import networkx as nx
import pytest

import dsf_core
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.reference import best, exact, milp, recording
from dsf_core.reference.routing import routing
from dsf_core.run import Run
from tests.support import assert_feasible, connected_by, random_instance, time_up_after

BOTH = pytest.mark.parametrize("algorithm", ["best", "exact"])


class StopError(Exception):
    pass


@pytest.fixture(autouse=True)
def short_search(monkeypatch):
    monkeypatch.setattr(best, "_work_budget", lambda network: 500_000)
    monkeypatch.setattr(exact, "_MOST_SEARCH_WORK", 100_000)


@pytest.fixture(scope="module")
def instance():
    return random_instance(30, 90, 15, seed=3)


@pytest.fixture(scope="module")
def optimum(instance):
    return dsf_core.solve(instance, "exact").cost


def test_routing_reuses_bought_edges():
    edges = [("a", "b", 4), ("c", "a", 1), ("b", "d", 1), ("c", "d", 5)]
    instance = dsf_core.Instance.build(edges, [("c", "d"), ("a", "b")])
    problem = reduce_instance(instance)
    assert problem.edge_cost(routing(problem, Options(), Run()).edges) == 6
    assert dsf_core.solve(instance, "shortest-paths").cost == 9


@pytest.mark.parametrize(("algorithm", "most_steps"), [("best", 12), ("best", 2), ("exact", 12)])
def test_the_steps_replay_to_the_answer(instance, algorithm, most_steps, monkeypatch):
    monkeypatch.setattr(recording, "MOST_IMPROVE_STEPS", most_steps)
    solution = dsf_core.solve(instance, algorithm, trace=True)
    starts, *changes, _ = solution.steps[2:]
    edges, cost = set(starts.answers[starts.kept].edges), starts.answers[starts.kept].cost
    for step in changes:
        if step.kind == "lower_bound":
            assert step.value <= solution.cost <= step.cost == cost
            continue
        assert step.cost_after <= step.cost_before == cost
        if step.kind != "milp":
            assert set(step.edges) == edges - set(step.removed) | set(getattr(step, "added", ()))
        edges, cost = set(step.edges), step.cost_after
        assert len(connected_by(instance, edges)) == 15
    assert (edges, cost) == (set(solution.edges), solution.cost)
    assert 1 <= sum(step.kind == "improve" for step in changes) <= most_steps
    assert dsf_core.solve(instance, algorithm).edges == solution.edges
    json.dumps(solution.to_json(), allow_nan=False)


def test_best_starts_from_the_papers_answers_and_calls_no_integer_program(monkeypatch):
    monkeypatch.setattr(milp, "Program", None)
    instance = random_instance(10, 25, 5, seed=1)
    starts = dsf_core.solve(instance, "best", trace=True).steps[2]
    costs = {answer.name: answer.cost for answer in starts.answers}
    for name in ("star-tree", "sublinear"):
        assert costs[name] == dsf_core.solve(instance, name).cost


@BOTH
def test_a_tiny_time_limit_still_gives_an_answer_and_a_bound(instance, optimum, algorithm):
    with time_up_after(0):
        solution = dsf_core.solve(instance, algorithm, time_limit=1)
    assert_feasible(instance, solution)
    assert not solution.optimal
    assert 0 < solution.lower_bound <= optimum <= solution.cost
    assert any("time limit" in warning for warning in solution.warnings)


def test_a_deadline_inside_the_integer_program_is_not_called_optimal(instance, monkeypatch):
    def expire(fraction, activity):
        if activity.startswith("Branching"):
            monkeypatch.setattr(Run, "clock", lambda: 2000.0)

    monkeypatch.setattr(Run, "clock", lambda: 0.0)
    solution = dsf_core.solve(instance, "exact", k=7, time_limit=1000, trace=True, progress=expire)
    *_, before, program, _ = solution.steps
    assert_feasible(instance, solution, 7)
    assert (program.status, solution.optimal) == ("time-limit", False)
    assert before.value < solution.lower_bound < solution.cost


@BOTH
def test_progress_never_goes_back(instance, algorithm):
    fractions = []
    dsf_core.solve(instance, algorithm, progress=lambda fraction, activity: fractions.append(round(fraction, 9)))
    assert len(set(fractions)) > 10
    assert fractions == sorted(fractions)


@pytest.mark.parametrize(
    ("algorithm", "stage"), [("best", "Dropping"), ("exact", "Solving the linear"), ("exact", "Branching")]
)
def test_a_progress_callback_that_raises_stops_the_run(instance, algorithm, stage):
    def stop(fraction, activity):
        if activity.startswith(stage):
            raise StopError

    threads = set(threading.enumerate())
    with pytest.raises(StopError):
        dsf_core.solve(instance, algorithm, k=7, progress=stop)
    for thread in set(threading.enumerate()) - threads:
        thread.join(30)
        assert not thread.is_alive()


def test_ctrl_c_stops_the_integer_program(instance, request):
    # A job in the background starts with Ctrl-C ignored.
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, former))

    def press(fraction, activity):
        if activity.startswith("Branching"):
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        dsf_core.solve(instance, "exact", k=7, progress=press)


def test_exact_refuses_a_hopeless_graph_before_any_work():
    graph = nx.cycle_graph(3000, create_using=nx.DiGraph)
    instance = dsf_core.Instance.from_networkx(graph, [(node, node + 2) for node in range(500)])
    with pytest.raises(dsf_core.InputError, match=r"500 pairs on 3,000 edges.*Use best"):
        dsf_core.solve(instance, "exact", progress=lambda *_: pytest.fail("work had started"))
