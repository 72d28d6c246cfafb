"""Pictures of fractions, flows and tolls, which the frames about LP1 share."""

import math
from collections.abc import Sequence

from dsf_core.instance import Demand
from dsf_core.sublinear.steps import ArcValue, Lp, PairValue, PricedPath
from dsf_core.text import addends, number, numbers_apart
from dsf_core.view.model.charts import Bar, bar_chart
from dsf_core.view.model.frames import Figure, Layer, Picture
from dsf_core.view.model.words import pair_text
from dsf_core.view.narrate.story import Story, ends, path_arcs

PHASE = "LP"
_MOST_ADDENDS = 6


def shown_x(x: Sequence[ArcValue], story: Story) -> tuple[ArcValue, ...]:
    """A copy's free edge is neither drawn nor counted."""
    return tuple(entry for entry in x if not story.originals.is_copy(entry.arc))


def arc_noun(story: Story) -> str:
    """Each direction of an undirected edge has an x of its own."""
    return "edge" if story.solution.instance.directed else "arc"


def x_layer(x: Sequence[ArcValue]) -> Layer:
    return Layer("lp", values={entry.arc: entry.value for entry in x})


def y_chart(y: Sequence[PairValue], current: Demand | None = None) -> Figure | None:
    bars = [Bar(pair_text(entry.pair), entry.value, "sky") for entry in y]
    place = next((place for place, entry in enumerate(y) if entry.pair == current), None)
    total = number(math.fsum(entry.value for entry in y))
    return bar_chart(f"Each pair's flow y; together {total}", bars, current=place)


def flow_picture(lp: Lp, pair: Demand) -> Picture:
    texts = {arc: f"flow {number(value)}" for arc, value in lp.flow_of(pair).items()}
    return Picture([x_layer(lp.x), Layer("path", texts=texts, label="its flow"), *ends([pair])])


def sum_text(values: Sequence[float], total: str) -> str:
    """Write "1 + 2 = 3", or the `total` alone for a single number or very many."""
    return f"{' + '.join(addends(values, total))} = {total}" if 1 < len(values) <= _MOST_ADDENDS else total


def worth_and_price(path: PricedPath) -> tuple[str, ...]:
    """A gain too small for the path to enter is the solver's noise, and is not shown."""
    return numbers_apart(path.worth, path.price) if path.enters else (number(path.worth), number(path.price))


def toll_picture(path: PricedPath, story: Story) -> tuple[Picture, str]:
    """A priced path among its pair's tolls, and its price as the sum of the very numbers that are drawn on it."""
    tolls, arcs = {toll.arc: toll.value for toll in path.tolls}, path_arcs(path.path)
    _, price = worth_and_price(path)
    paid = [tolls.get(arc, 0.0) for arc in arcs]
    on_path = {arc: f"z = {text}" if path.listed else "" for arc, text in zip(arcs, addends(paid, price), strict=True)}
    elsewhere = {arc: f"z = {number(toll)}" for arc, toll in tolls.items() if arc not in on_path}
    layers = [
        Layer("lp", texts=elsewhere, label="its toll elsewhere", context=True),
        Layer("path", texts=on_path, label="the short path found for it"),
        *ends([path.pair]),
    ]
    # A copy's edge is not drawn, so its toll stands by the node.
    hidden = [arc for arc in arcs if arc in tolls and story.originals.is_copy(arc)]
    notes = {story.originals.of(arc[0]): f"{on_path[arc]} on its copy's edge" for arc in hidden}
    return Picture(layers, notes), sum_text([toll for toll in paid if toll], price)
