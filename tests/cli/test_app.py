import http.client
import json
import os
import signal
import socket
import sys
import time
import tomllib
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest

from dsf_core.cli import serve
from dsf_core.errors import InputError
from dsf_core.jobs import JobLimits
from dsf_core.jobs.settings import room_limits
from dsf_core.limits import MAX_FILE_BYTES
from dsf_core.share import MAX_LINK_CHARACTERS
from tests.browser.harness import DSF_APP, fetch_status, running_server, wait_until
from tests.support import ROOT

WATCHED = [sys.executable, str(Path(__file__).with_name("watched_dsf.py"))]


def status(server, path, headers):
    connection = http.client.HTTPConnection(urlsplit(server.url).netloc)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status


def slow_request(server, path):
    """In packets, as over a real network: the server is more tolerant of a long request that arrives whole."""
    request = f"GET {path} HTTP/1.1\r\nHost: localhost\r\nCookie: {'c' * 2000}\r\n\r\n".encode()
    with socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) as connection:
        for start in range(0, len(request), 1400):
            connection.sendall(request[start : start + 1400])
            time.sleep(0.01)
        return connection.recv(100)


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize(
    ("start", "limits"),
    [(["app"], JobLimits()), (["app", "--host", "127.0.0.1"], room_limits()), (["streamlit"], room_limits())],
)
def test_the_server_keeps_to_itself_and_stops_cleanly(start, limits):
    with running_server(command=[*WATCHED, *start], env={"DSF_WORKERS": "1"}) as server:
        process = psutil.Process(server.process.pid)
        assert {link.laddr.ip for link in process.net_connections() if link.status == "LISTEN"} == {"127.0.0.1"}
        # A page of another origin is what makes Streamlit look up the machine's addresses.
        upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Origin": "http://stranger.localhost"}
        upgrade |= {"Sec-WebSocket-Key": "A" * 22 + "==", "Sec-WebSocket-Version": "13"}
        assert status(server, "/_stcore/stream", upgrade) == 403
        assert slow_request(server, "/?link=" + "a" * MAX_LINK_CHARACTERS).startswith(b"HTTP/1.1 200")
        wait_until(lambda: "Browser:" in server.output.read_text())
        workers = process.children()
        assert len(workers) == 1
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 0
        output = server.output.read_text()
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in psutil.wait_procs(workers, timeout=2)[1])
    assert "Traceback" not in output
    assert "Outside:" not in output
    port = urlsplit(server.url).port
    assert f"Browser: http://{'localhost' if start == ['app'] else '127.0.0.1'}:{port}" in output
    assert ("Each run is limited to 30 s" in output) == (limits == room_limits())

    settings = json.loads(output.splitlines()[-1])
    assert settings["solver_seconds"] == limits.solver_seconds
    assert settings["browser.gatherUsageStats"] is False
    assert settings["server.fileWatcherType"] == "none"
    assert settings["server.maxUploadSize"] * 2**20 == MAX_FILE_BYTES
    assert str(ROOT.resolve() / ".streamlit" / "config.toml") in settings["config_files"]
    theme = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())["theme"]
    for shade in ("light", "dark"):
        assert settings[f"theme.{shade}.primaryColor"] == theme[shade]["primaryColor"]


def test_a_room_is_told_the_addresses_and_the_limits(monkeypatch):
    monkeypatch.setattr(serve, "network_addresses", lambda: {"lectern": "Wi-Fi"})
    assert serve.greeting("0.0.0.0", 8501, room_limits())[:3] == [
        "DSF Explorer is running at http://localhost:8501",
        "Others on your network can open http://lectern:8501",
        "Each run is limited to 30 s and 1,024 MB.",
    ]


def test_only_live_adapters_are_offered_and_virtual_ones_come_last(monkeypatch):
    adapters = {
        "lo": ("127.0.0.1", True),
        "vEthernet (WSL)": ("192.0.2.1", True),
        "docker0": ("192.0.2.2", True),
        "eth0": ("192.0.2.3", False),
        "eth0:1": ("192.0.2.4", None),
        "Bluetooth": ("169.254.1.1", True),
        "Wi-Fi": ("192.0.2.5", True),
    }
    addresses = {name: [SimpleNamespace(family=socket.AF_INET, address=one)] for name, (one, _) in adapters.items()}
    states = {name: SimpleNamespace(isup=is_up) for name, (_, is_up) in adapters.items() if is_up is not None}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    assert [line.partition("open ")[2] for line in serve.greeting("0.0.0.0", 8501, room_limits())[1:-2]] == [
        "http://192.0.2.5:8501 (Wi-Fi)",
        "http://192.0.2.1:8501 (vEthernet (WSL))",
        "http://192.0.2.2:8501 (docker0)",
    ]


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such limit")
def test_a_shell_with_256_open_files_still_serves_more_connections():
    with (
        running_server(command=["sh", "-c", 'ulimit -Sn 256; exec "$@"', "sh", *DSF_APP]) as server,
        ExitStack() as held,
    ):
        for _ in range(300):
            held.enter_context(socket.create_connection(("127.0.0.1", urlsplit(server.url).port)))
        assert fetch_status(urlsplit(server.url).port, "/") == 200


def test_a_port_that_answers_is_busy_even_where_it_can_be_bound(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        # As on Windows and macOS, when the other server has a different address of this machine.
        monkeypatch.setattr(socket.socket, "bind", lambda *_: None)
        with pytest.raises(InputError, match=f"Port {port} is already in use"):
            serve._choose_port("127.0.0.1", port)
