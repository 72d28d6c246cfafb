"""Frames for `best` and `exact`, which go beyond the paper."""

from collections.abc import Iterator, Sequence

from dsf_core.reference.steps import Improve, LowerBound, Milp, Prune, Starts
from dsf_core.text import agreeing, count, number, numbers_apart
from dsf_core.view.model.charts import Bar, Series, bar_chart, line_chart
from dsf_core.view.model.frames import Frame, Layer, Picture
from dsf_core.view.model.words import about, pairs_text
from dsf_core.view.narrate.story import Story, tells

_BEYOND = "Beyond the paper."
_START_NAMES = {"routing": "one by one", "dual-ascent": "dual ascent"}


def _answer_so_far(story: Story) -> Layer:
    step = story.last(Improve) if Improve in story.latest else story.last(Prune)
    return Layer("bought", edges=step.edges, label="the answer so far")


@tells(Starts)
def _starts(steps: Sequence[Starts], story: Story) -> Iterator[Frame]:
    (step,) = steps
    names = [_START_NAMES.get(start.name, start.name) for start in step.answers]
    bars = [
        Bar(about(title, start.edges), start.cost, "orange") for title, start in zip(names, step.answers, strict=True)
    ]

    def frame(place: int, caption: str, inside: Sequence[Frame] = ()) -> Frame:
        return Frame(
            "Starting answers",
            f"Start from {names[place]}" if inside else f"A starting answer: {names[place]}",
            caption,
            Picture([Layer("candidate", edges=step.answers[place].edges, label="starting answer"), *story.backdrop()]),
            line=story.line("start"),
            note=_BEYOND,
            chart=bar_chart("Cost of each starting answer", bars, current=place),
            inside=inside,
            inside_label=f"Open {count(len(inside), 'starting answer')}",
        )

    each = [
        frame(place, f"This answer buys {count(len(start.edges), 'edge')} for {number(start.cost)}.")
        for place, start in enumerate(step.answers)
    ]
    yield frame(
        step.kept,
        f"Of {count(len(each), 'quick answer')}, this one costs {number(step.answers[step.kept].cost)}, and none is "
        "cheaper once unneeded edges are dropped.",
        each,
    )


@tells(Prune)
def _prune(steps: Sequence[Prune], story: Story) -> Iterator[Frame]:
    (step,) = steps
    caption = f"Every edge is needed by some pair, so the cost stays {number(step.cost_after)}."
    if step.removed:
        before, after = numbers_apart(step.cost_before, step.cost_after)
        change = f"goes from {before} to {after}" if before != after else f"of {after} stays, as they were free"
        caption = f"Enough pairs stay connected without {count(len(step.removed), 'edge')}. The cost {change}."
    layers = [_answer_so_far(story), Layer("unused", edges=step.removed, label="dropped"), *story.backdrop()]
    yield Frame("Improve", "Drop unneeded edges", caption, Picture(layers), line=story.line("prune"), note=_BEYOND)


@tells(Improve)
def _improve(steps: Sequence[Improve], story: Story) -> Iterator[Frame]:
    costs = [steps[0].cost_before, *(step.cost_after for step in steps)]
    for place, step in enumerate(steps, start=1):
        layers = [
            Layer("earlier", edges=step.edges, label="kept"),
            Layer("unused", edges=step.removed, label="dropped"),
            Layer("bought", edges=step.added, label="added"),
            *story.backdrop(step.rerouted),
        ]
        rerouted = f", rerouting {pairs_text(step.rerouted, 3)}" if step.rerouted else ""
        before, after = numbers_apart(step.cost_before, step.cost_after)
        progress = Series("cost", range(place + 1), costs[: place + 1], "green")
        yield Frame(
            "Improve",
            f"Local search saves {number(step.cost_before - step.cost_after)}",
            f"{count(len(step.removed), 'edge', verb='goes')} and {len(step.added)} "
            f"{agreeing('comes', len(step.added))} in{rerouted}. The cost falls from {before} to {after}.",
            Picture(layers),
            line=story.line("move"),
            note=f"{_BEYOND} {step.moves} improvements are shown as one." if step.moves > 1 else _BEYOND,
            chart=line_chart("Cost of the best answer so far", "improvements", [progress]),
            pace="always",
        )


@tells(LowerBound)
def _lower_bound(steps: Sequence[LowerBound], story: Story) -> Iterator[Frame]:
    (step,) = steps
    bound, cost = numbers_apart(step.value, step.cost)
    verdict = "This answer meets that bound, so it is optimal."
    if not step.optimal:
        verdict = f"This one costs {cost}, so the optimum lies between the two."
    bars = [Bar("lower bound", step.value, "grey", hatched=True), Bar("this answer", step.cost, "green")]
    yield Frame(
        "Bound",
        "How much better could it be?",
        f"By {step.method}, no answer costs less than {bound}. {verdict}",
        Picture([_answer_so_far(story), *story.backdrop()]),
        line=story.line("bound"),
        note=_BEYOND,
        chart=bar_chart("The optimum lies between these", bars),
    )


@tells(Milp)
def _milp(steps: Sequence[Milp], story: Story) -> Iterator[Frame]:
    (step,) = steps
    bound, before, after = numbers_apart(step.lower_bound, step.cost_before, step.cost_after)
    outcomes = {
        "optimal": f"It proves that the optimum is {after}.",
        "time-limit": f"Time runs out with the optimum between {bound} and {after}.",
        "failed": f"The solver fails, which leaves the optimum between {bound} and {after}.",
    }
    yield Frame(
        "Bound",
        "Close the gap",
        f"An integer program of {count(step.variables, 'variable')} looks for an answer below "
        f"{before}. {outcomes[step.status]}",
        Picture([Layer("bought", edges=step.edges, label="the answer so far"), *story.backdrop()]),
        line=story.line("milp"),
        note=_BEYOND,
    )
