import json
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import psutil
import pytest

from dsf_core import InputError
from dsf_core.jobs import Call, JobError, JobLimits, JobService
from dsf_core.options import Options
from dsf_core.solver import solve_with
from tests.jobs import tasks
from tests.support import ROOT, case


@pytest.fixture
def make_service():
    with ExitStack() as stack:
        yield lambda log=None, **limits: stack.enter_context(
            closing(JobService(JobLimits(**{"workers": 1, **limits}), log))
        )


@pytest.fixture(scope="module")
def service():
    with closing(JobService(JobLimits(workers=1))) as running:
        yield running


def eventually(condition, *tickets):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)
        for ticket in tickets:
            ticket.wait(0.01)


def worker_of(ticket):
    eventually(lambda: ticket.progress[1].isdigit(), ticket)
    return psutil.Process(int(ticket.progress[1]))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_worker_gives_the_same_solution_as_a_direct_call(service):
    instance, options = case("shared_bridge"), Options()
    assert service.submit(Call(solve_with, instance, options)).result() == solve_with(instance, options)


def test_a_repeated_call_is_a_finished_ticket_with_its_own_copy(service):
    service.submit(Call(tasks.echo, [1, 2])).result().append("changed by the first visitor")
    before = service.counters()
    again = service.submit(Call(tasks.echo, [1, 2]))
    assert again.done
    assert again.result() == [1, 2]
    assert service.counters() == {**before, "hits": before["hits"] + 1}


def test_a_job_that_reaches_a_worker_before_its_greeting_is_heard_gets_its_own_result(make_service, monkeypatch):
    hear = JobService._on_message

    def hear_the_greeting_late(service, worker, kind, content):
        if kind == "ready":
            eventually(lambda: worker.job)
        hear(service, worker, kind, content)

    monkeypatch.setattr(JobService, "_on_message", hear_the_greeting_late)
    assert make_service().submit(Call(tasks.echo, "mine")).result() == "mine"


def test_workers_use_one_thread(service):
    assert service.submit(Call(tasks.variable, "OPENBLAS_NUM_THREADS")).result() == "1"


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (Call(tasks.refuse, "Node 'x' is unknown."), InputError, "^Node 'x' is unknown.$"),
        (Call(tasks.divide, 0), JobError, "ZeroDivisionError"),
        (Call(tasks.crash), JobError, "ended unexpectedly"),
    ],
)
def test_a_failure_is_one_clear_error_and_the_service_goes_on(service, call, error, message):
    with pytest.raises(error, match=message):
        service.submit(call).result()
    assert service.submit(Call(tasks.echo, message)).result() == message


def test_identical_runs_are_computed_once_and_outlive_one_waiter(service, tmp_path):
    before = service.counters()
    first, second = (service.submit(Call(tasks.hold, tmp_path / "gate"), name) for name in "ab")
    worker_of(first)
    assert second.progress == first.progress == (0.5, first.progress[1])
    first.stop()
    (tmp_path / "gate").touch()
    second.result()
    assert [service.counters()[name] - before[name] for name in ("computed", "shared", "stopped")] == [1, 1, 0]


def test_the_last_waiter_to_stop_kills_the_process(service, tmp_path):
    ticket = service.submit(Call(tasks.hold, tmp_path / "gate"))
    worker = worker_of(ticket)
    ticket.stop()
    with pytest.raises(JobError, match="Stopped"):
        ticket.result()
    eventually(lambda: has_ended(worker))


def test_a_job_that_nobody_waits_for_is_killed(make_service, tmp_path):
    ticket = make_service(grace_seconds=1).submit(Call(tasks.hold, tmp_path / "gate"))
    worker = worker_of(ticket)
    eventually(lambda: has_ended(worker))
    with pytest.raises(JobError, match="nobody was waiting"):
        ticket.result()


def test_a_waiter_that_is_slow_to_wake_keeps_its_job(make_service, monkeypatch, tmp_path):
    monkeypatch.setattr("dsf_core.jobs.job.HEARTBEAT_SECONDS", 10)
    ticket = make_service(grace_seconds=0.5).submit(Call(tasks.hold, tmp_path / "gate"))
    worker_of(ticket)
    assert not ticket.wait(1)


def test_the_time_limit_is_named(make_service, tmp_path):
    with pytest.raises(JobError, match=r"time limit of 0\.3 s"):
        make_service(job_seconds=0.3).submit(Call(tasks.hold, tmp_path / "gate")).result()


def test_the_memory_limit_is_named(make_service):
    service = make_service(job_megabytes=300)
    assert service.submit(Call(tasks.echo, 1)).result() == 1
    with pytest.raises(JobError, match="memory limit of 300 MB"):
        service.submit(Call(tasks.hoard, 320)).result()


def test_long_jobs_take_turns_at_low_priority_while_quick_ones_get_through(make_service, tmp_path):
    service = make_service(long_jobs=1, quick_seconds=0.2)
    first, second = (service.submit(Call(tasks.hold, tmp_path / name)) for name in "ab")
    eventually(lambda: service.counters()["postponed"] == 1, first, second)
    assert "other long runs" in second.progress[1]
    quick = service.submit(Call(tasks.echo, "quick"))
    eventually(lambda: quick.done, first, second, quick)
    assert (quick.result(), first.done, second.done) == ("quick", False, False)
    for name in "ab":
        (tmp_path / name).touch()
    eventually(lambda: first.done and second.done, first, second)
    assert first.result() == second.result() != psutil.Process().nice()


def test_an_abandoned_long_job_gives_way_to_a_wanted_one(make_service, tmp_path):
    service = make_service(long_jobs=1, quick_seconds=0.1, grace_seconds=600)
    abandoned = service.submit(Call(tasks.hold, tmp_path / "a"))
    worker_of(abandoned)
    wanted = service.submit(Call(tasks.hold, tmp_path / "b"))
    eventually(lambda: abandoned.done, wanted)
    (tmp_path / "b").touch()
    wanted.result()
    assert service.counters()["computed"] == 1


def test_the_cache_is_bounded_and_the_log_says_so(make_service, tmp_path):
    service = make_service(tmp_path / "log", cache_entries=3, cache_megabytes=1)
    for value in [0, 1, 2, 0, 3, 0, 1, "a" * 600_000, "b" * 600_000]:
        assert service.submit(Call(tasks.echo, value)).result() == value
    with pytest.raises(JobError, match="larger than the limit of 1 MB"):
        service.submit(Call(tasks.echo, "c" * 2_000_000)).result()
    lines = [json.loads(line) for line in (tmp_path / "log").read_text().splitlines()]
    assert [index for index, line in enumerate(lines) if line["event"] == "hits"] == [3, 5]
    assert max(line["entries"] for line in lines) == 3
    assert 600_000 < max(line["bytes"] for line in lines) <= 2**20


@pytest.mark.parametrize("program", ["no-such-python", "false"])
def test_a_worker_that_cannot_start_is_an_error_and_not_a_hang(make_service, monkeypatch, program):
    monkeypatch.setattr(sys, "executable", program)
    with pytest.raises(JobError, match="No worker process"):
        make_service(workers=3).submit(Call(tasks.echo, 1)).result()


def test_a_busy_worker_dies_with_a_server_that_is_killed(tmp_path):
    script = (
        "from dsf_core.jobs import *; from tests.jobs.tasks import hold; import sys\n"
        "ticket = JobService(JobLimits(workers=1)).submit(Call(hold, sys.argv[1]))\n"
        "while not ticket.wait(0.05) and not ticket.progress[1].isdigit(): pass\n"
        "print(ticket.progress[1], flush=True); ticket.result()"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "gate"], cwd=ROOT, stdout=subprocess.PIPE) as owner:
        worker = psutil.Process(int(owner.stdout.readline()))
        owner.kill()
    eventually(lambda: has_ended(worker))


def test_each_gives_its_results_in_order_and_leaves_none_in_the_cache(service):
    before = service.counters()["entries"]
    assert [*service.each(tasks.echo, [(word,) for word in "abcab"])] == [*"abcab"]
    assert service.counters()["entries"] == before


def test_a_page_that_has_waited_goes_first_and_an_anticipated_call_last(make_service, tmp_path):
    service, start = make_service(tmp_path / "log"), time.monotonic()
    busy = service.submit(Call(tasks.hold, tmp_path / "gate"))
    worker_of(busy)
    calls = [Call(tasks.echo, name) for name in ("waited", "new", "anticipated")]
    service.anticipate(calls[2])
    tickets = [service.submit(calls[1]), service.submit(calls[0], since=start)]
    busy.stop()
    eventually(lambda: service.cached(calls[2].key), *tickets)
    events = map(json.loads, (tmp_path / "log").read_text().splitlines())
    order = [event["key"] for event in events if event["event"] == "computed"]
    assert all(call.key.startswith(key) for call, key in zip(calls, order, strict=True))
