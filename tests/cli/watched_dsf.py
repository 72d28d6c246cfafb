"""`dsf`, with any use of the network beyond loopback blocked and reported, and its settings printed at the end."""

import json
import sys
import webbrowser

from streamlit import config

from dsf_core.cli import main
from dsf_core.jobs import solver_time_limit

SETTINGS = ("browser.gatherUsageStats", "server.fileWatcherType", "server.maxUploadSize", "theme.primaryColor")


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


sys.addaudithook(block_outside)
webbrowser.open = lambda url: print("Browser:", url, flush=True)
main(standalone_mode=False)
settings = {name: config.get_option(name) for name in SETTINGS}
settings |= {"config_files": config.get_config_files("config.toml"), "solver_seconds": solver_time_limit()}
print(json.dumps(settings))
