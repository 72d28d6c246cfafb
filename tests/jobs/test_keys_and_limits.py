import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from dsf_core import InputError, Instance
from dsf_core.jobs import Call, JobLimits, solver_time_limit
from dsf_core.jobs.cores import usable_cores
from dsf_core.jobs.settings import room_limits
from dsf_core.options import Options
from tests.jobs import tasks
from tests.support import ROOT


def key(*args):
    return Call(tasks.echo, *args).key


def test_the_key_ignores_identity_and_order():
    name, copy = "node", "".join(["no", "de"])
    assert key(Instance.build([(name, "b", 1)], [(name, "b")])) == key(Instance.build([(name, "b", 1)], [(copy, "b")]))
    assert key({"a": 1, "b": {8, 16}}) == key({"b": {16, 8}, "a": 1})


def test_different_calls_have_different_keys():
    instance = Instance.build([("a", "b", 1)], [("a", "b")])
    changed = [replace(instance, **change) for change in ({"warnings": ("w",)}, {"directed": False}, {"k": 0})]
    values = [instance, *changed, Instance.build([("a", "b", 1 + 1e-15)], [("a", "b")]), Options(), Options(seed=1)]
    values += [1, True, "1", b"1", None, "None", (1,), [1], {1}, {1: 1}, {"1": 1}, ("a", "b"), ("a','b",), ()]
    values += [np.zeros(2000), np.eye(1, 2000, 1000)[0]]
    keys = [*map(key, values), key(), key("a", "b"), Call(tasks.divide, 1).key]
    assert len(set(keys)) == len(keys)


def test_the_key_is_the_same_in_another_process():
    script = "from dsf_core.jobs import Call; from tests.jobs.tasks import echo; print(Call(echo, set('abcdef')).key)"
    env = {**os.environ, "PYTHONHASHSEED": "5"}
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=env, text=True).split() == [
        key(set("abcdef"))
    ]


def test_a_function_that_a_worker_cannot_import_is_refused():
    with pytest.raises(TypeError, match="top level"):
        Call(lambda progress: 1)


def test_limits_travel_through_the_environment(monkeypatch):
    for name, value in room_limits().as_environment().items():
        monkeypatch.setenv(name, value)
    assert JobLimits().with_environment() == room_limits()
    assert solver_time_limit() == room_limits().solver_seconds < JobLimits().solver_seconds


@pytest.mark.parametrize("text", ["many", "0", "-1", "1.5", "nan"])
def test_a_bad_limit_names_its_variable(monkeypatch, text):
    monkeypatch.setenv("DSF_WORKERS", text)
    with pytest.raises(InputError, match="DSF_WORKERS must be a whole number"):
        JobLimits().with_environment()


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({}, 64),
        ({"cpu.max": "max 100000"}, 64),
        ({"cpu.max": "150000 100000"}, 2),
        ({"cpu.max": "9900000 100000"}, 64),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
        ({"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
    ],
)
def test_a_containers_quota_caps_the_cores(tmp_path, monkeypatch, files, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    (tmp_path / "cpu").mkdir()
    for name, content in files.items():
        (tmp_path / name).write_text(f"{content}\n")
    assert usable_cores(tmp_path) == cores
