"""Plots of an experiment, and what its numbers say."""

from collections.abc import Callable, Sequence
from itertools import cycle, groupby
from statistics import fmean

import plotly.graph_objects as go

from dsf_core.algorithms import ALGORITHMS
from dsf_core.experiments import Trial, finished_by, mean_gap, mean_seconds
from dsf_core.text import count, listing, number, percent
from dsf_core.view.model.palette import THEMES

# Dealt out to the algorithms in turn. The lengths differ, so that later ones still get a look of their own.
_COLOURS = ("grey", "sky", "vermilion", "orange", "purple", "green", "blue")
_DASHES = ("dot", "dash", "longdashdot", "solid", "solid", "dashdot", "longdash", "solid")
_SYMBOLS = ("x", "triangle-up", "cross", "star", "square", "diamond", "circle-open", "triangle-down", "hexagon")


def gap_figure(trials: Sequence[Trial]) -> go.Figure:
    proved = all(trial.yardstick.proved for trial in trials)
    figure = _figure(trials, mean_gap, f"Cost above the {'optimum' if proved else 'optimum or a lower bound'}")
    return figure.update_yaxes(ticksuffix="%", rangemode="tozero")


def time_figure(trials: Sequence[Trial]) -> go.Figure:
    return _figure(trials, mean_seconds, "Seconds").update_yaxes(type="log", dtick=1)


def findings(trials: Sequence[Trial]) -> str:
    """A few frank sentences on how the paper's greedy fared against routing the pairs one by one."""
    names = ("star-tree", "one-by-one", "best")
    if not (trials := finished_by(trials, *names)):
        return "On none of these graphs did star-trees and the heuristics all finish; the CSV file says why."
    star, simple, best = (mean_gap(trials, name) or 0.0 for name in names)
    unproved = sum(not trial.yardstick.proved for trial in trials)
    summary = (
        f"Over {count(len(trials), 'graph')}, the star-tree greedy was on average {percent(star)} "
        "above the optimum, "
        f"routing one by one {percent(simple)}, and the best heuristic {percent(best)}."
    )
    if unproved:
        summary += f" For {unproved} of them the optimum was not proved in time, and a lower bound stands in."
    if simple < star:
        return f"{summary} The simple rule wins here: a better worst case is not a better average."
    if star < simple:
        return f"{summary} Here star-trees win."
    return summary


def against_junction_trees(trials: Sequence[Trial]) -> str:
    """The paper says that star-trees compare well with the earlier algorithm. A run that met a limit does not count."""
    names = ("junction-tree", "star-tree")
    fair = finished_by(trials, *names)
    if not fair:
        return "Junction trees and star-trees did not both finish on any of these graphs; the CSV file says why."
    (earlier, later), gaps = ([measure(fair, name) or 0.0 for name in names] for measure in (mean_seconds, mean_gap))
    graphs = "these graphs" if len(fair) == len(trials) else f"the {count(len(fair), 'graph')} that both finished"
    reference = "the optimum" if all(trial.yardstick.proved for trial in fair) else "the optimum or a lower bound"
    return (
        f"Junction trees are our reconstruction of Chekuri et al.'s earlier algorithm. On {graphs} they took "
        f"{number(earlier / later, 2)} times as long as star-trees, and were {percent(gaps[0])} above {reference} "
        f"against {percent(gaps[1])}."
    )


def missing_points(trials: Sequence[Trial]) -> str:
    titles = [one.title for name, one in ALGORITHMS.items() if len(finished_by(trials, name)) < len(trials)]
    where = "where it declined a graph or met the time limit"
    return f"A line has no point {where}: {listing(titles, len(titles))}." if titles else ""


def fallbacks(trials: Sequence[Trial]) -> str:
    """Such as star-trees standing in for the sublinear algorithm's junction trees, which makes its time drop."""
    finished = (entry for name in ALGORITHMS for trial in trials for entry in trial.finished(name))
    titles = list(dict.fromkeys(entry.title for entry in finished if entry.warnings))
    return f"{listing(titles, len(titles))} fell back on another method at times; see the CSV file." if titles else ""


def _figure(trials: Sequence[Trial], measure: Callable[[Sequence[Trial], str], float | None], title: str) -> go.Figure:
    by_size = [list(group) for _, group in groupby(trials, key=lambda trial: trial.size)]
    figure = go.Figure()
    for algorithm, colour, dash, symbol in zip(ALGORITHMS, cycle(_COLOURS), cycle(_DASHES), cycle(_SYMBOLS)):
        figure.add_scatter(
            x=[fmean(trial.nodes for trial in group) for group in by_size],
            y=[measure(group, algorithm) if finished_by(group, algorithm) == group else None for group in by_size],
            name=ALGORITHMS[algorithm].title,
            mode="lines+markers",
            line={"color": THEMES["light"][colour], "dash": dash, "width": 2.5},
            marker={"symbol": symbol, "size": 10},
        )
    large = {"size": 16}
    return figure.update_layout(
        title=f"{title}, mean",
        xaxis={"title": {"text": "nodes", "font": large}, "tickfont": large},
        yaxis={"tickfont": large},
        legend={"font": large},
        showlegend=measure is mean_gap,
        margin={"t": 40, "b": 0},
    )
