"""The paper's context: what came before, running times, hardness, what has happened since, and what is open."""

from dsf_core.guarantees.ratios import LATER_EXPONENT, earlier_exponents, exponents
from dsf_core.view.model.frames import Figure
from dsf_core.view.model.palette import THEMES
from dsf_core.view.why.markup import raised, typeset

_PARAGRAPHS = {
    "In k, nearly closed": "Under the Strongish Planted Clique Hypothesis, $√k$ is nearly the best possible "
    "(Manurangsi, Rubinstein and Schramm, 2021). The Exponential Time Hypothesis rules out $k^(1/4−o(1))$ (Dinur and "
    "Manurangsi, 2018). Planar graphs allow $O((log k)^6)$, by junction trees (Chekuri and Jain, 2024).",
    "In n, open": "The paper asks whether $O(√n)$ is possible. The best that we know of is $O(n^(2/3+ε))$ (Berman et "
    "al., 2013). With unit costs, Chlamtáč et al. reached $n^(3/5+ε)$ in 2017, and Abboud and Bodwin $n^(4/7+ε)$ in "
    "2018.",
    "Hardness": "The problem is at least as hard as Label Cover (Dodis and Khanna), so no ratio $2^((log n)^(1−ε))$ is "
    "possible unless NP has quasi-polynomial algorithms. The paper sees $√n$, then Label Cover's best ratio, as a "
    "barrier. Charikar, Hajiaghayi and Karloff have since lowered that to about $n^(1/3)$.",
    "Disjoint paths": "The paper also asks about pairs that want several. Grandoni and Laekhanukit (2016) answered "
    "that for one root and two paths.",
    "Before": "Chekuri, Even, Gupta and Segev had $O(k^(1/2+ε))$ by LPs, and only for all pairs. For any k, Charikar "
    "et al. had $Õ(k^(2/3))$; level 2 of the star-trees seems to be their algorithm, but we have not confirmed that.",
    "Running times": "Star-trees reach $O(k^(1/2+ε)/ε³)$ in time $O(nk^(1+4/ε)·(2n + k)^(2/ε))$. The sublinear "
    "algorithm is polynomial for a fixed ε too; the paper gives no degree.",
}
_SOURCES = "Of the results after the paper, we have read only the abstracts."


def context_text() -> str:
    """As HTML."""
    paragraphs = (f"<p><b>{title}.</b> {typeset(text)}</p>" for title, text in _PARAGRAPHS.items())
    return f'{"".join(paragraphs)}<p class="why-small">{_SOURCES}</p>'


def ladder(theme: str) -> Figure:
    rungs = [
        ("Before the paper", "n", earlier_exponents(0)["n"], "grey"),
        ("Theorem 1.1", "n^(4/5)", exponents(0, 1)["n"], "green"),
        ("Later: Berman et al.", "n^(2/3)", LATER_EXPONENT, "purple"),
        ("Later, unit costs only", "n^(4/7)", 4 / 7, "yellow"),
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
        "yaxis": {"autorange": "reversed", "fixedrange": True, "tickfont": {"size": 16}},
        "margin": {"l": 10, "r": 10, "t": 50, "b": 56},
    }
    return {"data": [bars], "layout": layout}
