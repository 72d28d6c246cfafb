import json

import pytest
from click.testing import CliRunner

from dsf_core.cli import main


@pytest.fixture
def dsf(tmp_path, monkeypatch):
    """Run the command in an empty folder. Any exception that would be a traceback fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **options: CliRunner(**options).invoke(
        main, list(map(str, arguments)), catch_exceptions=False
    )


@pytest.fixture
def dsf_json(dsf):
    def run(*arguments):
        result = dsf(*arguments, "--json")
        assert (result.exit_code, result.stderr) == (0, "")
        return json.loads(result.stdout, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))

    return run


@pytest.fixture
def graph_file(tmp_path):
    def write(edges=(("a", "b", 1), ("b", "c", 2.5), ("a", "c", 9)), pairs=(("a", "c"),)):
        rows = [dict(zip(("source", "target", "cost"), edge, strict=True)) for edge in edges]
        nodes = [{"id": node} for node in dict.fromkeys(end for edge in edges for end in edge[:2])]
        document = {"format": "dsf-instance", "version": 1, "nodes": nodes, "edges": rows, "pairs": pairs}
        (tmp_path / "graph.json").write_text(json.dumps(document))
        return tmp_path / "graph.json"

    return write
