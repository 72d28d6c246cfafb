"""A worker process: takes calls on standard input, and sends (kind, content) messages on standard output."""

import gc
import os
import pickle
import queue
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO

from dsf_core.algorithms import ALGORITHMS
from dsf_core.errors import InputError

PROGRESS_INTERVAL = 0.05
ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000

Send = Callable[[str, Any], None]


def main() -> None:
    # The pipes move off the standard streams, where a library's stray print would corrupt them.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    def send(kind: str, content: Any) -> None:
        try:
            outgoing.write(pickle.dumps((kind, content), pickle.HIGHEST_PROTOCOL))
            outgoing.flush()
        except OSError:
            os._exit(0)

    for algorithm in ALGORITHMS.values():
        with suppress(Exception):  # The job that needs it reports what is wrong with it.
            algorithm.load()
    # Frames are many small objects that stay alive, and searching them for cycles so often takes a third of the time.
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    gc.freeze()
    # Only now: on Windows, loading a library can hang while another thread waits on a pipe.
    requests: queue.SimpleQueue[tuple[list[str], bytes]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, requests.put), daemon=True).start()
    send("ready", os.getpid())
    while True:
        sys.path[:], request = requests.get()
        send(*_run(request, send))


def _listen(incoming: BinaryIO, accept: Callable[[Any], None]) -> None:
    """The pipe closes however the server ends, and this process goes with it, even in the middle of a job."""
    try:
        while True:
            accept(pickle.load(incoming))
    finally:
        os._exit(0)


def _run(request: bytes, send: Send) -> tuple[str, Any]:
    last_sent, last_activity = 0.0, ""

    def progress(fraction: float, activity: str) -> None:
        nonlocal last_sent, last_activity
        # A new activity is always sent: it may be the last word before a long silence.
        if activity != last_activity or time.monotonic() - last_sent >= PROGRESS_INTERVAL:
            last_sent, last_activity = time.monotonic(), activity
            send("progress", (min(1.0, max(0.0, float(fraction))), str(activity)))

    try:
        function, args = pickle.loads(request)
        return "result", pickle.dumps(function(*args, progress=progress), pickle.HIGHEST_PROTOCOL)
    except InputError as error:
        return "error", _portable(error)
    except MemoryError:
        return "memory", None
    except Exception as error:
        traceback.print_exc()
        return "bug", f"{type(error).__name__}: {error}"


def _portable(error: InputError) -> InputError:
    """Keep the error's own class if the server can rebuild it."""
    try:
        return pickle.loads(pickle.dumps(error))
    except Exception:
        return InputError(str(error))


if __name__ == "__main__":
    main()
