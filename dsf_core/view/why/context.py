"""The paper's context, as it gives it: hardness, running times, what came before, and what it leaves open."""

from dsf_core.guarantees.ratios import LATER_EXPONENT, earlier_exponents, exponents
from dsf_core.view.frames import Figure
from dsf_core.view.palette import THEMES
from dsf_core.view.why.markup import raised, typeset

_PARAGRAPHS = {
    "Open": "The paper asks: is the ratio $O(√n)$ possible? Berman et al. have since reached $O(n^(2/3+ε))$, which is "
    "still short of it. It also asks for a ratio when pairs want several disjoint paths.",
    "Hardness": "Directed Steiner Forest is at least as hard as Label Cover, a standard hard problem "
    "(Dodis and Khanna), whose best ratio was then $O(√n)$. For any fixed ε > "
    "0, no ratio $2^((log n)^(1−ε))$ is possible unless NP has quasi-polynomial algorithms. Even with one root, the "
    "ratio $(log n)^(2−ε)$ is unlikely (Halperin and Krauthgamer).",
    "Running times": "Star-trees reach $O(k^(1/2+ε)/ε³)$ in time $O(nk^(1+4/ε)·(2n + k)^(2/ε))$: polynomial for a "
    "fixed ε, but ε is in the exponent. The sublinear algorithm is polynomial for a fixed ε too; the paper gives no "
    "degree.",
    "Before": "Chekuri, Even, Gupta and Segev had reached $O(k^(1/2+ε))$ with junction trees, by solving LPs, and only "
    "when all pairs are wanted. Star-trees need no LP, and work for any k.",
}


def context_text() -> str:
    """As HTML."""
    return "".join(f"<p><b>{title}.</b> {typeset(text)}</p>" for title, text in _PARAGRAPHS.items())


def ladder(theme: str) -> Figure:
    rungs = [
        ("Before the paper", "n", earlier_exponents(0)["n"], "grey"),
        ("Theorem 1.1", "n^(4/5)", exponents(0, 1)["n"], "green"),
        ("Later: Berman et al.", "n^(2/3)", LATER_EXPONENT, "purple"),
        ("The paper's question", "√n ?", 1 / 2, "paper"),
    ]
    labels, texts, values, colours = zip(*rungs, strict=True)
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": labels,
        "x": values,
        "text": [*map(raised, texts)],
        "textposition": "outside",
        "hoverinfo": "skip",
        "marker": {
            "color": [THEMES[theme][name] for name in colours],
            "line": {"color": THEMES[theme]["ink"], "width": 1},
        },
    }
    layout = {
        "title": {"text": "The ratio for all pairs, in terms of n"},
        "font": {"size": 17},
        "xaxis": {
            "title": {"text": "exponent of n, without ε (lower is better)"},
            "range": [0, 1.15],
            "fixedrange": True,
        },
        "yaxis": {"autorange": "reversed", "fixedrange": True, "tickfont": {"size": 15}},
        "margin": {"l": 10, "r": 10, "t": 50, "b": 56},
    }
    return {"data": [bars], "layout": layout}
