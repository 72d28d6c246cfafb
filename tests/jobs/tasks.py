"""Functions for workers to run in the tests."""

import os
import time
from pathlib import Path

import psutil

from dsf_core.errors import InputError


def echo(value, progress):
    print("A stray print must not reach the pipe.")
    return value


def hold(gate, progress):
    """Report the process id as the activity, and run until the file `gate` exists."""
    deadline = time.monotonic() + 60
    while not Path(gate).exists() and time.monotonic() < deadline:
        progress(0.5, str(os.getpid()))
        time.sleep(0.02)
    return psutil.Process().nice()


def smallest_trials_only(family, size, seed, options, progress):
    from dsf_core.experiments import run_trial

    return run_trial(family, size, seed, options, progress) if size == 10 else hold("never", progress)


def refuse(message, progress):
    raise InputError(message)


def divide(number, progress):
    return 1 / number


def crash(progress):
    os._exit(3)


def hoard(megabytes, progress):
    block = b"x" * (megabytes * 1024 * 1024)
    time.sleep(30)
    return len(block)


def variable(name, progress):
    return os.environ.get(name)
