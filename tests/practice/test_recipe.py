"""The manual's recipe for a kind of exercise, and what its author is told of a mistake."""

import os
import re
import shutil
import subprocess
import sys
import textwrap

import pytest

from dsf_core.view.model.frames import HintedQuestion, Picture
from dsf_core.view.practice import KINDS, fresh_exercise
from dsf_core.view.practice.exercise import UnsuitableError
from tests.support import ROOT


def test_the_manuals_recipe_adds_a_kind_that_passes_the_tests_of_all_kinds(tmp_path):
    recipe = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").partition("## Add a kind of exercise")[2]
    module, check, command = map(textwrap.dedent, re.findall(r"```\w+\n(.*?) *```", recipe, re.DOTALL)[:3])
    for folder in ("dsf_core", "sample_graphs", "tests", "tools"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (tmp_path / "dsf_core/view/practice/kinds/distances.py").write_text(module, encoding="utf-8")
    with (tmp_path / "tests/practice/by_hand.py").open("a", encoding="utf-8") as by_hand:
        by_hand.write(f"\n\n{check}")

    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
        done = subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, (done.stdout + done.stderr).decode()
        return done.stdout.decode()

    assert "distances" in python(*command.split()[1:])
    tests = ("tests/practice/test_fresh.py", "tests/practice/test_own_graphs.py", "tests/cli/test_practice.py")
    assert re.search(r"\b[3-9] passed", python("-m", "pytest", "-q", *tests, "-k", "distances or every_kind"))


def test_an_effort_that_no_exercise_has_is_told_with_the_efforts_that_they_have():
    message = r"'reductions' has effort=range\(60, 90\).* from [4-6] to \d+, and most often [6-8]"
    with pytest.raises(RuntimeError, match=message):
        fresh_exercise(KINDS["reductions"]._replace(effort=range(60, 90)), 0)


def test_a_kind_that_no_graph_suits_is_told_with_its_reasons(monkeypatch):
    def never(story, dice):
        raise UnsuitableError("it is too flat")

    monkeypatch.setattr("dsf_core.view.practice._MOST_DRAWS", 40)
    with pytest.raises(RuntimeError, match=r"turned down all of 40 draws: .*\d+ as it is too flat"):
        fresh_exercise(KINDS["cut"]._replace(set_on=never), 0)


def test_an_exercises_question_cannot_be_made_without_a_hint():
    with pytest.raises(TypeError, match="hint"):
        HintedQuestion("number", "How much?", Picture(), "7.", value=7)
