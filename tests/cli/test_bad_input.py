import socket

import pytest


def refusal(result):
    assert (result.exit_code, result.stdout) == (2, "")
    (message,) = result.stderr.splitlines()
    return message


@pytest.mark.parametrize(
    ("graph", "arguments", "culprits"),
    [
        ({"edges": [("a", "c", -3)]}, [], ["a → c", "negative", "-3"]),
        ({"edges": [("a", "c", "cheap")]}, [], ["a → c", "cheap"]),
        ({"pairs": [("a", "zed")]}, [], ["unknown node 'zed'"]),
        ({}, ["--pair", "a", "zed"], ["unknown node 'zed'"]),
        ({"pairs": [("a", "b"), ("c", "a")]}, [], ["(c, a)"]),
        ({}, ["--k", 5], ["k = 5", "only 1 pair"]),
        ({"pairs": []}, [], ["no pairs", "--pair"]),
        ({}, ["--level", 0], ["level", "1 or more"]),
        ({}, ["--time-limit", "nan"], ["time limit", "nan"]),
        ({}, ["--random-pairs", 1, "--seed", -1], ["seed", "-1"]),
        ({}, ["--random-pairs", 1, "--pair", "a", "b"], ["not both"]),
        ({}, ["--pairs", "nowhere.csv"], ["nowhere.csv", "does not exist"]),
        ({}, ["-o", "answer.xyz"], ["answer.xyz", ".graphml"]),
        ({}, ["-o", "nowhere/answer.csv"], ["folder 'nowhere'"]),
        ({}, ["-o", "x" * 300 + ".csv"], ["Cannot write"]),
        ({}, ["-o", "graph.json"], ["overwrite the input"]),
    ],
)
def test_bad_input_gets_one_line_that_names_the_culprit(dsf, graph_file, graph, arguments, culprits):
    path = graph_file(**graph)
    before = path.read_bytes()
    message = refusal(dsf("solve", path, "--json", *arguments))
    assert [culprit for culprit in culprits if culprit not in message] == []
    assert path.read_bytes() == before


@pytest.mark.parametrize("command", [["info"], ["solve"], ["export", "-o", "lesson.html"]])
@pytest.mark.parametrize(("path", "reason"), [("missing.json", "does not exist"), (".", "folder")])
def test_an_unreadable_file_is_named(dsf, command, path, reason):
    assert reason in refusal(dsf(*command, path))


def test_an_unknown_algorithm_lists_the_known_ones(dsf, graph_file):
    result = dsf("solve", graph_file(), "--algorithm", "magic")
    assert result.exit_code == 2
    assert "star-tree" in result.stderr


def test_a_busy_port_is_named(dsf):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        assert f"Port {port} is already in use" in refusal(dsf("app", "--port", port))
