"""Tools that a contributor's machine may lack. Without one a test is skipped with the reason, and in CI it fails."""

import os
import shutil
from pathlib import Path

import pytest

NODE_MODULES = Path(__file__).parent.parent / "node_modules"

# The reasons why the running test has left out a part of its checks.
left_out = []


def missing(reason):
    __tracebackhide__ = True
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def program(*names):
    """The path of the first of these programs that is installed. Without any, the test ends here."""
    __tracebackhide__ = True
    return next(filter(None, map(shutil.which, names)), None) or missing(f"{names[0]} is not installed")


def npm_file(name):
    """The text of a file that `npm install` brings, or None. The test then goes on, and is skipped only at its end."""
    if (NODE_MODULES / name).is_file():
        return (NODE_MODULES / name).read_text(encoding="utf-8")
    left_out.append(f"all else passed, but {name} is missing: run `npm install`")
    return None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    left_out.clear()
    outcome = yield
    if left_out:
        missing(left_out[0])
    return outcome
