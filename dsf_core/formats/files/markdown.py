"""A graph inside a Markdown page."""

import re

from dsf_core.errors import InputError
from dsf_core.text import listing

_FENCE = re.compile(r"^[ \t]*+(?:```++|~~~++)[ \t]*+\{?(\w*+)[^\n`]*+$", re.MULTILINE)
_CHARTS = ("mermaid", "dot", "graphviz", "json", "python", "py")
# As in `graph LR`, `digraph G {`
_CHART = re.compile(r"\s*+(?:(?:graph|flowchart) [A-Z]{2}\b|(?:di)?graph\b[^\n]*\{)")


def split_chart(text: str) -> tuple[str, str]:
    """The chart and the prose around it, each at its own lines. With no chart, all but the fences is the first."""
    if "```" not in text and "~~~" not in text:
        return text, ""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    fences = [*_FENCE.finditer(text)]
    blocks = zip(fences[::2], [*(fence.start() for fence in fences[1::2]), len(text)], strict=False)
    charts = [(one.end(), end) for one, end in blocks if one[1].lower() in _CHARTS or _CHART.match(text, one.end())]
    if len(charts) > 1:
        lines = listing([str(text.count("\n", 0, start) + 1) for start, _ in charts[:5]])
        raise InputError(f"The text has {len(charts)} charts, which start in lines {lines}. Give one chart at a time.")
    if not charts:
        return _FENCE.sub("", text), ""
    ((start, end),) = charts
    above, chart = text[:start], text[start:end]
    return "\n" * above.count("\n") + chart, _FENCE.sub("", above + "\n" * chart.count("\n") + text[end:])
