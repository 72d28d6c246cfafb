"""A graph and its pairs in one picture, and what sharing edges saves on it."""

from dataclasses import replace

from dsf_core.errors import InputError
from dsf_core.instance import Instance
from dsf_core.solver import solve
from dsf_core.text import count, numbers_apart
from dsf_core.tolerances import at_most
from dsf_core.view.decks.deck import Deck, build_deck
from dsf_core.view.decks.scene import MOST_STREETS, Stage
from dsf_core.view.model.frames import Frame, Layer, Picture
from dsf_core.view.model.words import literal
from dsf_core.view.narrate.story import ends, wishes

_MOST_EDGES_COMPARED = 60


def overview_picture(instance: Instance) -> Picture:
    return Picture(ends(instance.demands), wishes(instance.demands), fade=False)


def overview_deck(instance: Instance) -> Deck:
    """A deck that the player shows as a still picture, with no controls."""
    sizes = (
        count(len(instance.nodes), "node"),
        count(len(instance.edges), "edge"),
        count(len(instance.demands), "pair"),
    )
    stage, picture = Stage.of(instance), overview_picture(instance)
    if len(instance.edges) > MOST_STREETS:
        picture = Picture([Layer("shown", edges=[edge[:2] for edge in instance.edges]), *picture.layers], fade=False)
    title = f"{literal(instance.name) or 'Your graph'}: {', '.join(sizes)}"
    hint = (
        "The number on an edge is its cost." if instance.edges else "It has no edges yet. Draw some on the Graph page."
    )
    frame = Frame("Problem", title, literal(instance.description) or hint, picture)
    return {**build_deck(stage, [_with_saving(frame, instance)]), "still": True}


def _with_saving(frame: Frame, instance: Instance) -> Frame:
    """What the star-tree algorithm saves, if the graph is small and it saves anything."""
    if len(instance.edges) > _MOST_EDGES_COMPARED or len(instance.demands) > _MOST_EDGES_COMPARED:
        return frame
    try:
        alone, shared = (solve(instance, name) for name in ("shortest-paths", "star-tree"))
    except InputError:
        return frame
    if at_most(alone.cost, shared.cost):
        return frame
    dear, cheap = numbers_apart(alone.cost, shared.cost)
    spared = [edge for edge in alone.edges if edge not in shared.edges]
    layers = [
        Layer("unused", edges=spared, label="only shortest paths pay for this"),
        Layer("bought", edges=shared.edges, label=f"bought by the star-tree algorithm, for {cheap}"),
    ]
    return replace(
        frame,
        title=f"{literal(instance.name) or 'Your graph'}: shortest paths cost {dear}. "
        f"Sharing edges brings that down to {cheap}",
        picture=replace(frame.picture, layers=[*layers, *frame.picture.layers]),
    )
