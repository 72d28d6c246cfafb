"""The browser's pure geometry has unit tests of its own, in tests/js, which Node runs."""

import subprocess

from tests.optional import program
from tests.support import ROOT


def test_the_geometry_passes_its_unit_tests():
    node = program("node")
    files = sorted((ROOT / "tests" / "js").glob("*.test.js"))
    run = subprocess.run([node, "--test", *files], capture_output=True, encoding="utf-8", timeout=300)
    assert files and run.returncode == 0, run.stdout + run.stderr
