"""The wrapper's time limits and threads, on programs that HiGHS cannot finish soon."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.sparse import csc_array

from dsf_core.highs import Program, Status
from dsf_core.run import Run
from tests.support import time_up_after


def market_split(rows, columns, whole):
    matrix = np.random.default_rng(0).integers(0, 100, (rows, columns)).astype(float)
    halves = matrix.sum(axis=1) // 2
    program = Program(unit=1.0)
    program.load(np.ones(columns), csc_array(matrix), halves, halves)
    if whole:
        program.make_whole(range(columns))
    return program


@pytest.mark.parametrize("whole", [False, True])
def test_each_solve_is_given_the_time_that_is_left_by_the_clock_that_highs_reads(whole):
    program, limits, spent = market_split(6, 50, whole), [], []
    with time_up_after(10**9):
        for _ in range(3):
            spent.append(0.0 if whole else program._highs.getRunTime())
            program.search(Run(deadline=0.1), lambda: None)
            limits.append(program._highs.getOptionValue("time_limit")[1])
    assert program._highs.getRunTime() > 0
    assert np.subtract(limits, spent) == pytest.approx([0.12] * 3)


def test_a_second_search_waits_for_the_first_instead_of_failing():
    first_is_running, second_is_waiting = threading.Event(), threading.Event()

    def hold_until_the_second_waits():
        first_is_running.set()
        if second_is_waiting.is_set():
            raise InterruptedError

    with ThreadPoolExecutor(1) as pool:
        run = Run()
        run.allow(60)
        first = pool.submit(market_split(6, 50, whole=True).search, run, hold_until_the_second_waits)
        assert first_is_running.wait(60)
        second = market_split(2, 6, whole=False)
        assert second.search(run, second_is_waiting.set) == Status.kOptimal
        assert isinstance(first.exception(), InterruptedError)
    assert second.value > 0


def test_a_search_with_no_time_never_starts():
    assert market_split(6, 50, whole=True).search(Run(deadline=0), pytest.fail) == Status.kTimeLimit
