"""The browser's geometry and state have unit tests of their own, in tests/js, which Node runs."""

import re
import subprocess

from dsf_core.view.assets import STATIC
from tests.optional import program
from tests.support import ROOT


def test_the_modules_pass_their_unit_tests():
    node = program("node")
    files = sorted((ROOT / "tests" / "js").glob("*.test.js"))
    run = subprocess.run([node, "--test", *files], capture_output=True, encoding="utf-8", timeout=300)
    assert files and run.returncode == 0, run.stdout + run.stderr


def test_one_module_owns_all_browser_storage():
    scripts = [*STATIC.rglob("*.js"), *(ROOT / "pages").rglob("*.js")]
    storing = [file for file in scripts if re.search(r"(local|session)Storage|indexedDB|\.cookie", text_of(file))]
    assert storing == [STATIC / "storage.js"]


def text_of(file):
    return file.read_text(encoding="utf-8")
