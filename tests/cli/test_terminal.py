import json
import os
import signal
import subprocess
import sys

import pytest

from dsf_core.formats import write
from tests.support import random_instance

DSF = [sys.executable, "-m", "dsf_core"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and signals")


def test_control_characters_never_reach_the_terminal(dsf, dsf_json, graph_file):
    name = "a\x1b[2J\x9b\n\u202eb"
    path = graph_file([(name, "c", 1), (name, "c", 2)], [(name, "c")])
    for arguments in (["info"], ["solve"], ["solve", "--pair", "c", name]):
        output = dsf(*arguments, path).output
        assert r"a\x1b[2J\x9b\n\u202eb" in output
        assert all(line.isprintable() for line in output.split("\n"))
    assert dsf_json("solve", path)["edges"] == [[name, "c"]]


@pytest.mark.parametrize(("encoding", "line"), [("cp1252", r"é -> \u6771"), ("ascii", r"\xe9 -> \u6771")])
def test_a_legacy_console_gets_plain_spellings(graph_file, encoding, line):
    path = graph_file([("é", "東", 1)], [("é", "東")])
    output = subprocess.check_output([*DSF, "solve", path], env={**os.environ, "PYTHONIOENCODING": encoding})
    assert line in output.decode(encoding)


@posix_only
def test_a_closed_pipe_is_quiet(graph_file):
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    result = subprocess.run([*DSF, "info", graph_file()], stdout=writing_end, stderr=subprocess.PIPE)
    os.close(writing_end)
    assert result.stderr == b""


@posix_only
def test_progress_goes_to_the_terminal_and_json_stays_clean(graph_file):
    screen, terminal = os.openpty()
    output = subprocess.check_output([*DSF, "solve", graph_file(), "--json"], stderr=terminal)
    assert json.loads(output)["cost"] == 3.5
    assert b"% " in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)


@posix_only
def test_ctrl_c_ends_a_long_solve_without_a_traceback(tmp_path):
    (tmp_path / "hard.json").write_bytes(write(random_instance(200, 1200, 60, seed=1), "json"))
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [*DSF, "solve", tmp_path / "hard.json", "--algorithm", "exact", "--time-limit", "60"],
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background shell ignores it.
    ) as process:
        shown = os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
    os.write(terminal, b"end")
    while not shown.endswith(b"end"):
        shown += os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert process.returncode == -signal.SIGINT
    assert b"Traceback" not in shown
