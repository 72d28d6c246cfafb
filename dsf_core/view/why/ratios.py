"""The known ratios: the paper's Table 1 beside its results, and plots of where each one wins."""

from typing import Any

from dsf_core.guarantees.ratios import LATER_EXPONENT, REGIONS, Position, Term, earlier_exponents, exponents
from dsf_core.view.model.formulas import mathml
from dsf_core.view.model.frames import Figure
from dsf_core.view.model.palette import THEMES
from dsf_core.view.why.markup import raised, table, typeset

_COLUMNS = (
    "Problem",
    "Undirected, at the time",
    "Directed, before the paper",
    "Directed, this paper",
    "Directed, later",
)
_CHARIKAR = "Charikar et al."
# Each cell is a ratio in terms of n and of k, and whose it is.
_RATIOS = {
    "Steiner Tree": (("1.55", "Robins, Zelikovsky"), ("O(n^ε), O(k^ε)", _CHARIKAR), None, None),
    "k-Steiner Tree": (("2", "Garg"), ("O(n^ε), O(k^ε)", _CHARIKAR), None, None),
    "Steiner Forest": (
        ("2", "Agrawal, Klein, Ravi"),
        ("O(n^(1+ε)), O(k^(1/2+ε))", "the second by Chekuri et al."),
        ("O(n^ε · min(n^(4/5), m^(2/3)))", "Theorem 1.1"),
        ("O(n^(2/3+ε))", "Berman et al."),
    ),
    "k-Steiner Forest": (
        ("O(√n), O(√k)", "Gupta et al."),
        ("Õ(n^(4/3)), Õ(k^(2/3))", _CHARIKAR),
        ("O(n^(1+ε)), O(k^(1/2+ε))", "Theorem 1.2, with k ≤ n²"),
        None,
    ),
}
_SOURCES = (
    "The undirected and the earlier ratios are the paper's Table 1; Õ hides logarithms. The later one is from Berman, "
    "Bhattacharyya, Makarychev, Raskhodnikova and Yaroslavtsev, Information and Computation 222 (2013)."
)
_TERMS: dict[Term, str] = {"k": "k^(1/2)", "m": "m^(2/3)", "n": "n^(4/5)"}
_COLOURS: dict[Term, str] = {"k": "orange", "m": "sky", "n": "green"}
_DASHES: dict[Term, str] = {"k": "solid", "m": "longdash", "n": "dashdot"}
_LABEL_AT: dict[Term, tuple[float, float]] = {"k": (0.66, 1.6), "m": (1.75, 1.1), "n": (1.8, 1.6)}


def ratio_table() -> str:
    def cell(entry: tuple[str, str] | None) -> str:
        return f'<td>{mathml(entry[0])} <span class="why-working">{entry[1]}</span></td>' if entry else "<td></td>"

    rows = (f'<tr><th scope="row">{name}</th>{"".join(map(cell, cells))}</tr>' for name, cells in _RATIOS.items())
    return table("why-ratios", "Approximation ratios", _COLUMNS, rows) + f'<p class="why-small">{_SOURCES}</p>'


def position_text(position: Position) -> str:
    """As HTML."""
    n, m, k, winner = position.n, position.m, position.k, f"${_TERMS[position.winner]}$"
    text = f"After the reductions this graph has n = {n:,}, m = {m:,} and k = {k:,}"
    text += f" ≈ $n^({position.a:.2f})$. " if 1 <= k <= n * n else ". "
    if position.all_pairs:
        text += f"Of the paper's three terms, {winner} is the least there."
    else:
        text += f"Not all pairs are wanted, so of the paper's three terms only {winner} applies."
    if position.undirected_pairs:
        text += " The graph is undirected, so the ratios for that case are better."
    text += " The plots leave out ε, logarithms and constants: they compare growth, not costs on one graph."
    return f'<p class="why-small">{typeset(text)}</p>'


def region_map(position: Position, theme: str) -> Figure:
    colours = THEMES[theme]
    traces: list[dict[str, Any]] = []
    for term, corners in REGIONS.items():
        a, b = zip(*corners, corners[0], strict=True)
        colour = colours[_COLOURS[term]]
        region = {"fill": "toself", "fillcolor": _translucent(colour), "line": {"color": colour, "width": 1.5}}
        traces.append({**_line(_TERMS[term], a, b), **region})
    tie = 2 * LATER_EXPONENT
    traces.append({**_line("n^(2/3)", (tie, tie), (1, 2)), "line": {"color": colours["purple"], "dash": "dot"}})
    traces.append(_marker(position.a, position.b, colours["grey"], "top"))
    labels = [_label(*_LABEL_AT[term], _TERMS[term], size=20) for term in REGIONS]
    labels.append(_label(tie, 1.92, "the later n^(2/3) is less beyond this line → ", xanchor="right"))
    edges = _axis("edges m", [1, 1.2, 1.5, 2], ["n", "n^(6/5)", "n^(3/2)", "n^2"], (0.97, 2.02))
    return _figure("Which of the paper's terms is least, for all pairs", traces, edges, labels, legend=False)


def exponent_plot(position: Position, theme: str) -> Figure:
    """A cut through the map at this graph's m."""
    colours, span = THEMES[theme], (0.0, 2.0)

    def line(name: str, values: list[float], colour: str, dash: str, width: float) -> dict[str, Any]:
        return {**_line(name, span, values), "line": {"color": colours[colour], "dash": dash, "width": width}}

    traces = [
        line("before: k^(2/3)", [earlier_exponents(a)["k"] for a in span], "grey", "solid", 1.5),
        line("before: n", [earlier_exponents(a)["n"] for a in span], "grey", "dash", 1.5),
        *(
            line(_TERMS[term], [exponents(a, position.b)[term] for a in span], _COLOURS[term], _DASHES[term], 3)
            for term in _TERMS
        ),
        line("Chekuri et al., all pairs: k^(1/2)", [exponents(a, 1)["k"] for a in span], "ink", "dot", 2),
        line("later: n^(2/3)", [LATER_EXPONENT] * 2, "purple", "dot", 2),
        _marker(position.a, exponents(position.a, position.b)[position.winner], colours["grey"], "bottom"),
    ]
    ratios = ["1", "n^(1/3)", "n^(2/3)", "n^(4/5)", "n", "n^(4/3)"]
    ratio = _axis("ratio (lower is better)", [0, 1 / 3, 2 / 3, 0.8, 1, 4 / 3], ratios, (-0.04, 1.4))
    edges = f"n^({position.b:.2f})" if position.b > 1 else "n"
    return _figure(f"The ratios as k grows, for m = {edges}", traces, ratio, [], legend=True)


def _line(name: str, x: Any, y: Any) -> dict[str, Any]:
    return {"type": "scatter", "mode": "lines", "name": raised(name), "x": list(x), "y": list(y), "hoverinfo": "skip"}


def _marker(x: float, y: float, colour: str, side: str) -> dict[str, Any]:
    return {
        **_line("this graph", [x], [y]),
        "mode": "markers+text",
        "text": ["<b>this graph</b>"],
        "textposition": f"{side} {'left' if x > 1.7 else 'right'}",
        "marker": {"symbol": "star", "size": 17, "color": colour},
        "cliponaxis": False,
        "showlegend": False,
    }


def _label(x: float, y: float, text: str, size: int = 16, xanchor: str = "center") -> dict[str, Any]:
    return {"x": x, "y": y, "text": raised(text), "showarrow": False, "font": {"size": size}, "xanchor": xanchor}


def _axis(title: str, values: list[float], ticks: list[str], span: tuple[float, float]) -> dict[str, Any]:
    scale = {"tickvals": values, "ticktext": [raised(tick) for tick in ticks], "tickfont": {"size": 16}}
    return {
        "title": {"text": title, "font": {"size": 16}},
        **scale,
        "range": list(span),
        "fixedrange": True,
        "zeroline": False,
    }


def _figure(
    title: str, traces: list[dict[str, Any]], y_axis: dict[str, Any], labels: list[dict[str, Any]], legend: bool
) -> Figure:
    ticks = ["1", "√n", "n", "n^(4/3)", "n^(8/5)", "n^2"]
    layout = {
        "title": {"text": raised(title), "font": {"size": 17}},
        "xaxis": _axis("pairs k", [0, 0.5, 1, 4 / 3, 1.6, 2], ticks, (-0.02, 2.02)),
        "yaxis": y_axis,
        "annotations": labels,
        "showlegend": legend,
        "legend": {"font": {"size": 16}},
        "font": {"size": 16},
        "margin": {"l": 10, "r": 10, "t": 36, "b": 56},
    }
    return {"data": traces, "layout": layout}


def _translucent(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red}, {green}, {blue}, 0.22)"
