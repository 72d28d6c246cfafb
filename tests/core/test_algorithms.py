"""What holds for every declared algorithm, and for one added by the manual's recipe."""

import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from dataclasses import fields, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dsf_core
from dsf_core.algorithms import ALGORITHMS, users_of
from dsf_core.options import Options
from dsf_core.solver import solve_with
from dsf_core.view.texts import statements
from dsf_core.view.why.parts import PARTS
from tests.support import ROOT, assert_feasible, brute_force_optima, random_instance, small_instances, time_up_after

EACH = pytest.mark.parametrize("name", ALGORITHMS)
UNUSUAL = Options(
    level=1, seed=5, variant="edges", tau=3, alpha=2, ell=9, p=0.5, classroom=True, derandomize=True,
    junction="exact", pricing="fptas", epsilon=0.5,
)  # fmt: skip


@EACH
@settings(max_examples=20)
@given(st.data(), st.booleans(), st.booleans())
def test_the_answer_is_feasible_and_the_same_when_traced(name, data, directed, setpairs):
    instance = data.draw(small_instances(directed=directed, setpairs=setpairs, max_edges=8))
    k = data.draw(st.integers(0, len(instance.demands)))
    solution = dsf_core.solve(instance, name, k=k, trace=True)
    assert_feasible(instance, solution, k)
    assert solution.cost >= brute_force_optima(instance)[k] - 1e-9
    assert solution.edges == dsf_core.solve(instance, name, k=k).edges
    if purchases := [step for step in solution.steps if step.kind == "buy"]:
        assert {edge for step in purchases for edge in step.edges} == set(solution.edges)


@EACH
def test_it_reads_no_setting_that_it_does_not_declare(name):
    instance = random_instance(10, 25, 5, seed=1)
    declared = {setting: getattr(Options(), setting) for setting in ALGORITHMS[name].settings}
    plain, unusual = (
        solve_with(instance, options, trace=True)
        for options in (Options(name), replace(UNUSUAL, algorithm=name, **declared))
    )
    assert plain.steps == unusual.steps


@EACH
def test_with_no_time_the_answer_is_still_feasible(name):
    instance = random_instance(12, 30, 6, seed=1)
    with time_up_after(0):
        assert_feasible(instance, dsf_core.solve(instance, name, time_limit=1, trace=True))


def test_declarations_name_only_what_exists():
    settings_read = {setting for algorithm in ALGORITHMS.values() for setting in algorithm.settings}
    assert settings_read == {field.name for field in fields(Options)} - {"algorithm", "k", "time_limit"}
    assert users_of("junction") == ["junction-tree", "sublinear"]
    for algorithm in ALGORITHMS.values():
        assert algorithm.statement in ("", *statements()) and algorithm.argument in ("", *PARTS)


def test_the_manuals_recipe_adds_an_algorithm_everywhere(tmp_path):
    recipe = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").partition("## Add an algorithm")[2]
    module, declaration = map(textwrap.dedent, re.findall(r"```\w+\n(.*?) *```", recipe, re.DOTALL)[:2])
    package = shutil.copytree(ROOT / "dsf_core", tmp_path / "dsf_core")
    (package / "reference" / "best_path.py").write_text(module, encoding="utf-8")
    with (package / "algorithms.toml").open("a", encoding="utf-8") as declarations:
        declarations.write(declaration)

    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
        done = subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return json.loads(done.stdout)

    graph = str(ROOT / "sample_graphs" / "shared_bridge.json")
    answer = python("-m", "dsf_core", "export", graph, "--algorithm", "best-path", "-o", "run.html", "--json")
    assert (answer["algorithm"], answer["cost"]) == ("best-path", 36) and (tmp_path / "run.html").stat().st_size
    shown = python(str(ROOT / "tests" / "core" / "show_last_algorithm.py"), graph)
    assert shown == {"compare": "Best path: 36, 100% above the optimum", "plot": "Best path", "buy": "Buy the path"}
