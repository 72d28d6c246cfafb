"""Frames for the rounds in which LP1 finds its paths, with the dual prices."""

from collections.abc import Iterator, Sequence

from dsf_core.sublinear.steps import LpRound, PathFlow, PricedPath
from dsf_core.text import count, number
from dsf_core.view.charts import Series, line_chart
from dsf_core.view.frames import Figure, Frame, Layer, Picture, Table
from dsf_core.view.narrate.linear_program import PHASE, x_layer, y_chart
from dsf_core.view.narrate.story import (
    Story,
    ends,
    path_arcs,
    scan_label,
    tells,
    verb,
)
from dsf_core.view.words import maths, pair_text

_EXACT = f"Pricing is exact: the least {maths('Σ z')} over all paths within ℓ."


@tells(LpRound)
def _column_generation(steps: Sequence[LpRound], story: Story) -> Iterator[Frame]:
    inside = [
        frame
        for place, step in enumerate(steps)
        for frame in (_restricted_lp(steps[: place + 1], story), _pricing(step, story))
    ]
    last = steps[-1]
    known = list(dict.fromkeys(arc for step in steps for path in step.paths for arc in path_arcs(path.path)))
    yield Frame(
        PHASE,
        "Find the paths that LP1 needs",
        "LP1 has a variable for every short path, too many to list, so paths are added only while they help. "
        f"Here that takes {count(last.number, 'round')} and {count(last.columns, 'path')}.",
        Picture([*story.backdrop(), Layer("path", arcs=known, label="on a path that LP1 knows")]),
        line=story.line("lp"),
        statement="pricing",
        note="The paper solves LP1 through its dual, with a separation oracle. Column generation uses the same oracle.",
        chart=_value_chart(steps),
        table=_paths_table("Paths that LP1 knows", [path for step in steps for path in step.paths], story),
        inside=inside,
        inside_label=scan_label(len(steps), last.number, "round"),
    )


def _value_chart(steps: Sequence[LpRound]) -> Figure | None:
    values = Series("LP value", [step.number for step in steps], [step.value for step in steps], "sky")
    return line_chart("Value of LP1 over the paths known so far", "round", [values]) if len(steps) > 1 else None


def _paths_table(title: str, paths: Sequence[PathFlow], story: Story) -> Table:
    rows = [[pair_text(path.pair), story.originals.path_text(path.path), number(path.length)] for path in paths]
    return Table(title, ["Pair", "Path", "Cost"], rows)


def _restricted_lp(steps: Sequence[LpRound], story: Story) -> Frame:
    step = steps[-1]
    if step.number == 1:
        caption = f"The LP starts with {count(step.columns, 'short path')}. Buying fractions of their edges, it sends "
        caption += f"the flow that it must for {number(step.value)}."
    else:
        before = number(steps[-2].value) if len(steps) > 1 else ""
        change = f"stays at {before}" if before == number(step.value) else f"falls to {number(step.value)}"
        caption = f"With {count(len(step.paths), 'new path')}, {step.columns:,} in all, the LP's value {change}."
    return Frame(
        PHASE,
        f"Round {step.number}: solve over the known paths",
        caption,
        Picture([*story.backdrop(), x_layer(step.x)]),
        line=story.line("lp"),
        statement="lp1",
        note=f"The {count(step.folded, 'round')} before this one are not shown." if step.folded else "",
        chart=_value_chart(steps) or y_chart(step.y),
        table=_paths_table("Paths that entered", step.paths, story),
    )


def _pricing(step: LpRound, story: Story) -> Frame:
    entering = [path for path in step.priced if path.enters]
    shown = max(entering or step.priced, key=lambda path: path.worth - path.price * path.enters, default=None)
    rows = [
        [pair_text(path.pair), number(path.worth), number(path.price), "enters" if path.enters else "no"]
        for path in step.priced
    ]
    title = f"Dual prices; a unit of flow earns W = {number(step.reward)}"
    approximate = f"The FPTAS finds tolls within {1 + story.solution.options.epsilon:g} times the least; ℓ stays exact."
    return Frame(
        PHASE,
        f"Round {step.number}: price the other paths",
        _pricing_caption(shown, len(entering), story),
        _tolls(shown, story) if shown else Picture(story.backdrop()),
        line=story.line("lp"),
        statement="pricing",
        note=approximate if step.pricing == "fptas" else _EXACT,
        table=Table(
            title, ["Pair", "Worth w", "Least toll", "New path"], rows, step.priced.index(shown) if shown else None
        ),
    )


def _pricing_caption(path: PricedPath | None, entering: int, story: Story) -> str:
    if path is None:
        return "The dual values no pair's flow above 0, so no further path could lower the cost. LP1 is solved."
    solved = "solved" if story.solution.options.pricing == "exact" else "solved to within 1 + ε"
    worth = f"The dual values the flow of {pair_text(path.pair)} at w = {number(path.worth)}, and charges tolls z."
    if not path.enters:
        return (
            f"{worth} Its best short path pays {number(path.price)}, which is no gain; "
            f"nor has any pair one, so LP1 is {solved}."
        )
    others = f", as {verb(entering - 1, 'does', 'do')} {entering - 1} more" if entering > 1 else ""
    return (
        f"{worth} {story.originals.path_text(path.path)} pays only {number(path.price)}, so it enters the LP{others}."
    )


def _tolls(path: PricedPath, story: Story) -> Picture:
    tolls = {toll.arc: f"z = {number(toll.value, 3)}" for toll in path.tolls}
    on_path = {arc: tolls.get(arc, "z = 0" if path.listed else "") for arc in path_arcs(path.path)}
    layers = [
        Layer("lp", texts=tolls, label="this pair's toll z"),
        Layer("path", texts=on_path, label="its short path of least toll"),
        *ends([path.pair]),
    ]
    originals = story.originals
    notes = {
        originals.of(arc[0]): f"{toll} on its copy's edge" for arc, toll in tolls.items() if originals.is_copy(arc)
    }
    return Picture(layers, notes)
