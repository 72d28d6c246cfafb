"""Frames for the rounds in which LP1 finds its paths, with the dual prices."""

from collections.abc import Iterator, Sequence

from dsf_core.sublinear.steps import Lp, LpRound, PathFlow, PricedPath
from dsf_core.text import agreeing, count, number, numbers_apart
from dsf_core.view.model.charts import Series, line_chart
from dsf_core.view.model.frames import Figure, Frame, Layer, Picture, Table
from dsf_core.view.model.words import maths, pair_text
from dsf_core.view.narrate.flows import PHASE, toll_picture, worth_and_price, x_layer, y_chart
from dsf_core.view.narrate.story import (
    Story,
    path_arcs,
    scan_label,
    tells,
)
from dsf_core.view.narrate.written_lp import dual_frame, primal_frame

_EXACT = f"Pricing is exact: the least {maths('Σ z')} over all paths within ℓ."


@tells(LpRound)
def _column_generation(steps: Sequence[LpRound], story: Story) -> Iterator[Frame]:
    solves = (step for step in story.solution.steps if isinstance(step, Lp))
    iteration, first = next(((at, lp) for at, lp in enumerate(solves, start=1) if lp.feasible), (0, None))
    if first and iteration == story.iteration:
        yield from (primal_frame(first, story), dual_frame(first, steps[-1], story))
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
        name="paths",
        pace="once" if last.number > 1 else "never",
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
        _, value = numbers_apart(steps[-2].value, step.value)
        change = f"falls to {value}" if step.improved else f"stays at {number(step.value)}"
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
        name="known-paths",
        pace="never",
    )


def _pricing(step: LpRound, story: Story) -> Frame:
    entering = [path for path in step.priced if path.enters]
    shown = max(entering or step.priced, key=lambda path: path.worth - path.price * path.enters, default=None)
    rows = [[pair_text(path.pair), *worth_and_price(path), "enters" if path.enters else "no"] for path in step.priced]
    title = f"Dual prices; a unit of flow earns W = {number(step.reward)}"
    approximate = f"The FPTAS finds tolls within {1 + story.solution.options.epsilon:g} times the least; ℓ stays exact."
    return Frame(
        PHASE,
        f"Round {step.number}: price the other paths",
        _pricing_caption(shown, len(entering), story),
        toll_picture(shown, story)[0] if shown else Picture(story.backdrop()),
        line=story.line("lp"),
        statement="pricing",
        note=approximate if step.pricing == "fptas" else _EXACT,
        table=Table(
            title, ["Pair", "Worth w", "Toll found", "New path"], rows, step.priced.index(shown) if shown else None
        ),
        name="pricing",
        pace="along" if entering and step.number == 1 else "never",
    )


def _pricing_caption(path: PricedPath | None, entering: int, story: Story) -> str:
    if path is None:
        return "The dual values no pair's flow above 0, so no further path could lower the cost. LP1 is solved."
    worth, _ = worth_and_price(path)
    _, paid = toll_picture(path, story)
    value = (
        f"A toll z is a pair's share of an edge's cost, and a unit from {pair_text(path.pair)} is worth w = {worth}."
    )
    if not path.enters and story.solution.options.pricing == "exact":
        return (
            f"{value} Its best short path pays {paid} in tolls, which is no gain; nor has any pair one. LP1 is solved."
        )
    if not path.enters:
        outcome = "and no gain is found for any pair. LP1 is solved to within 1 + ε"
        return f"{value} The path found pays {paid} in tolls, {outcome}."
    others = f", as {agreeing('does', entering - 1)} {entering - 1} more" if entering > 1 else ""
    return f"{value} {story.originals.path_text(path.path)} pays only {paid} in tolls, so it enters the LP{others}."
