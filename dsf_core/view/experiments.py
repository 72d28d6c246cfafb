"""Plots of an experiment, and what its numbers say."""

from collections.abc import Callable, Sequence
from itertools import groupby
from statistics import fmean

import plotly.graph_objects as go

from dsf_core.comparison import CONTENDERS, ONE_BY_ONE
from dsf_core.experiments import Trial, mean_gap, mean_seconds
from dsf_core.text import count, number
from dsf_core.view.compare import NAMES
from dsf_core.view.palette import THEMES

_LINES = {
    "shortest-paths": ("grey", "dot", "x"),
    "one-by-one": ("sky", "dash", "triangle-up"),
    "star-tree": ("orange", "solid", "star"),
    "sublinear": ("purple", "solid", "square"),
    "best": ("green", "dashdot", "diamond"),
    "exact": ("blue", "longdash", "circle-open"),
}


def gap_figure(trials: Sequence[Trial]) -> go.Figure:
    proved = all(trial.yardstick.proved for trial in trials)
    figure = _figure(trials, mean_gap, f"Cost above the {'optimum' if proved else 'optimum or a lower bound'}")
    return figure.update_yaxes(ticksuffix="%", rangemode="tozero")


def time_figure(trials: Sequence[Trial]) -> go.Figure:
    return _figure(trials, mean_seconds, "Seconds").update_yaxes(type="log", dtick=1)


def findings(trials: Sequence[Trial]) -> str:
    """A few frank sentences on how the paper's greedy fared against routing the pairs one by one."""
    star, simple, best = (mean_gap(trials, algorithm) for algorithm in ("star-tree", ONE_BY_ONE, "best"))
    if star is None or simple is None or best is None:
        return "The star-tree greedy declined these graphs at this level; the CSV file says why."
    unproved = sum(not trial.yardstick.proved for trial in trials)
    summary = (
        f"Over {count(len(trials), 'graph')}, the star-tree greedy was on average {number(star, 3)}% "
        "above the optimum, "
        f"routing one by one {number(simple, 3)}%, and the best heuristic {number(best, 3)}%."
    )
    if unproved:
        summary += f" For {unproved} of them the optimum was not proved in time, and a lower bound stands in."
    if simple < star:
        return f"{summary} The simple rule wins here: a guarantee says nothing about typical graphs."
    if star < simple:
        return f"{summary} Here star-trees win, as they look for what pairs can share before paying for any of them."
    return summary


def _figure(trials: Sequence[Trial], measure: Callable[[Sequence[Trial], str], float | None], title: str) -> go.Figure:
    by_size = [list(group) for _, group in groupby(trials, key=lambda trial: trial.size)]
    figure = go.Figure()
    for algorithm in CONTENDERS:
        colour, dash, symbol = _LINES[algorithm]
        figure.add_scatter(
            x=[fmean(trial.nodes for trial in group) for group in by_size],
            y=[measure(group, algorithm) for group in by_size],
            name=NAMES[algorithm],
            mode="lines+markers",
            line={"color": THEMES["light"][colour], "dash": dash, "width": 2.5},
            marker={"symbol": symbol, "size": 10},
        )
    legend = {"orientation": "h", "y": -0.18}
    return figure.update_layout(title=f"{title}, mean", xaxis_title="nodes", legend=legend, margin={"t": 40, "b": 0})
