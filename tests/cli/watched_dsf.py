"""`dsf` or `streamlit run app.py`, with the network beyond loopback blocked and reported, and the settings printed."""

import json
import signal
import sys
import webbrowser
from contextlib import suppress

import click
from streamlit import config
from streamlit.web import cli

from dsf_core.cli import main
from dsf_core.jobs import solver_time_limit
from dsf_core.samples import app_directory

SETTINGS = (
    "browser.gatherUsageStats",
    "server.fileWatcherType",
    "server.maxUploadSize",
    "theme.light.primaryColor",
    "theme.dark.primaryColor",
)


def block_outside(event, arguments):
    if event in ("socket.connect", "socket.sendto"):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in ("127.0.0.1", "localhost"):
        print("Outside:", host, flush=True)
        raise OSError("blocked")


# A job in the background starts with Ctrl-C ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(block_outside)
webbrowser.open = lambda url: print("Browser:", url, flush=True)
if sys.argv[1] == "streamlit":
    flags = [f"--server.port={sys.argv[-1]}", "--server.address=127.0.0.1", "--server.headless=false"]
    with suppress(click.Abort):
        cli.main(["run", str(app_directory() / "app.py"), *flags], standalone_mode=False)
else:
    main(standalone_mode=False)
settings = {name: config.get_option(name) for name in SETTINGS}
settings |= {"config_files": config.get_config_files("config.toml"), "solver_seconds": solver_time_limit()}
print(json.dumps(settings))
