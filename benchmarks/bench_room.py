"""A class of 30 on one `dsf app --host` server on loopback, alone and beside a huge solve; and larger crowds."""

import json
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from statistics import median, quantiles

import psutil

from benchmarks.report import Row
from benchmarks.room_visitor import Visit, open_session, visit
from dsf_core import Instance
from dsf_core.generators import random_graph
from dsf_core.jobs.settings import room_limits
from dsf_core.options import Options
from dsf_core.share import Shared, encode_link
from dsf_core.view.screens.pages import TITLES
from tests.browser.harness import Server, running_server

# The lecturer's pages are not a class's.
PAGES = [page for page in TITLES if page not in ("talk", "homework")]
VISITORS = 30
ONE_OWN_GRAPH_IN = 3
# How many visitors, and one in how many brings a graph of their own.
CROWDS = ((60, 1), (80, 3), (100, 3), (100, 0))
SHARES = {0: "none", 1: "each", 3: "a third"}
READING_SECONDS = (2.0, 6.0)
SMALL_CACHE = 25


def measure() -> list[Row]:
    with running_server("--host", "127.0.0.1") as server:
        _tour(server, visitor=-1, pause=False)
        calm = _class(server, range(VISITORS))
        with ThreadPoolExecutor(1) as pool:
            huge = pool.submit(_huge_solve, server)
            busy = _class(server, range(VISITORS, 2 * VISITORS))
        events = _events(server)
        process = psutil.Process(server.process.pid)
        megabytes = sum(part.memory_info().rss for part in [process, *process.children()]) / 2**20
    tours = calm | busy
    return [
        _waiting(f"{VISITORS} visitors at once through all {len(PAGES)} pages, a third with their own graph", calm),
        _waiting("The same, while another visitor runs `exact` on 300 nodes, 1,200 edges, 60 pairs", busy),
        _limited(huge.result()),
        _privacy(tours),
        _sharing(events, megabytes),
        _bounded_cache(),
        *(_crowd(*crowd) for crowd in CROWDS),
    ]


def _marker(visitor: int) -> str:
    return f"guest{visitor}x"


def _has_own_graph(visitor: int, one_in: int = ONE_OWN_GRAPH_IN) -> bool:
    return visitor >= 0 and one_in > 0 and visitor % one_in == 0


def _own_graph(visitor: int) -> Instance:
    graph = random_graph(nodes=15, edges=40, pairs=6, seed=visitor)
    name = {node: _marker(visitor) + node for node in graph.nodes}
    edges = [(name[source], name[target], cost) for source, target, cost in graph.edges]
    return Instance.build(edges, [(name[source], name[target]) for source, target in graph.pairs])


def _tour(server: Server, visitor: int, pause: bool = True, one_in: int = ONE_OWN_GRAPH_IN) -> list[Visit]:
    rng = random.Random(visitor)
    query = f"link={encode_link(Shared(_own_graph(visitor)))}" if _has_own_graph(visitor, one_in) else ""
    visits: list[Visit] = []
    with open_session(server.url) as session:
        for page in PAGES:
            time.sleep(pause * rng.uniform(*READING_SECONDS))
            visits.append(visit(session, page, "" if visits else query))
    return visits


def _class(server: Server, visitors: range, one_in: int = ONE_OWN_GRAPH_IN) -> dict[int, list[Visit]]:
    with ThreadPoolExecutor(len(visitors)) as pool:
        return dict(zip(visitors, pool.map(lambda one: _tour(server, one, one_in=one_in), visitors), strict=True))


def _crowd(size: int, one_in: int) -> Row:
    with running_server("--host", "127.0.0.1") as server:
        _tour(server, visitor=-1, pause=False)
        process = psutil.Process(server.process.pid)

        def processor_seconds() -> list[float]:
            return [sum(sum(one.cpu_times()[:2]) for one in part) for part in ([process], process.children())]

        before, start = processor_seconds(), time.perf_counter()
        tours = _class(server, range(size), one_in)
        seconds = time.perf_counter() - start
        pages, workers = (now - then for now, then in zip(processor_seconds(), before, strict=True))
    what, measured = _waiting(f"{size} visitors, {SHARES[one_in]} with their own graph", tours)
    return Row(
        what, f"{measured}; in {seconds:.0f} s, pages took {pages:.0f} processor seconds and workers {workers:.0f}"
    )


def _huge_solve(server: Server) -> Visit:
    instance = replace(random_graph(nodes=300, edges=1200, pairs=60), positions={})
    with open_session(server.url) as session:
        return visit(session, "greedy", f"link={encode_link(Shared(instance, Options(algorithm='exact')))}")


def _events(server: Server) -> list[dict[str, object]]:
    return [json.loads(line) for line in server.job_log.read_text().splitlines()]


def _waiting(what: str, tours: dict[int, list[Visit]]) -> Row:
    visits = [seen for tour in tours.values() for seen in tour]
    seconds = [seen.seconds for seen in visits]
    errors = [error for seen in visits for error in seen.errors]
    measured = (
        f"{len(errors)} errors in {len(visits)} page views; a page takes {median(seconds):.2f} s (median), "
        f"{quantiles(seconds, n=20)[-1]:.1f} s (95th percentile), {max(seconds):.1f} s at most"
    )
    return Row(what, "; ".join([measured, *errors[:1]]))


def _limited(huge: Visit) -> Row:
    limits = room_limits()
    told = b"time limit" in huge.received or b"memory limit" in huge.received
    measured = f"ended after {huge.seconds:.0f} s, {'saying' if told else 'without saying'} that it hit a limit"
    return Row(f"That huge solve, limited to {limits.solver_seconds:g} s", measured)


def _privacy(tours: dict[int, list[Visit]]) -> Row:
    owners = list(filter(_has_own_graph, tours))
    received = {visitor: b"".join(seen.received for seen in tour) for visitor, tour in tours.items()}
    sightings = {
        (visitor, owner) for visitor in tours for owner in owners if _marker(owner).encode() in received[visitor]
    }
    own = sum(visitor == owner for visitor, owner in sightings)
    measured = f"{len(sightings) - own} times; {own} of {len(owners)} owners were sent their own"
    return Row("A visitor is sent another's graph", measured)


def _sharing(events: list[dict[str, object]], megabytes: float) -> Row:
    computed = Counter(event["key"] for event in events if event["event"] == "computed")
    reused = sum(event["event"] in ("hits", "shared") for event in events)
    repeats = computed.total() - len(computed)
    measured = (
        f"{repeats} of {len(computed):,} computed twice, {reused:,} reused; server and workers hold {megabytes:,.0f} MB"
    )
    return Row("Identical runs", measured)


def _bounded_cache() -> Row:
    with running_server("--host", "127.0.0.1", env={"DSF_CACHE_ENTRIES": str(SMALL_CACHE)}) as server:
        errors = [
            error for visitor in range(3) for seen in _tour(server, visitor, pause=False) for error in seen.errors
        ]
        events = _events(server)
    most = max(int(str(event["entries"])) for event in events)
    measured = f"{most} entries at most after {events[-1]['computed']} runs, with {len(errors)} errors"
    return Row(f"A cache limited to {SMALL_CACHE} entries", measured)
