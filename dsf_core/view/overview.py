"""A graph and its pairs in one picture, before anything is solved."""

from dsf_core.instance import Instance
from dsf_core.run import Progress
from dsf_core.text import count
from dsf_core.view.deck import Deck, build_deck
from dsf_core.view.frames import Frame, Layer, Picture
from dsf_core.view.narrate.story import ends, wishes
from dsf_core.view.scene import MOST_STREETS, Stage


def overview_picture(instance: Instance) -> Picture:
    return Picture(ends(instance.demands), wishes(instance.demands), fade=False)


def overview_deck(instance: Instance, progress: Progress | None = None) -> Deck:
    """A deck that the player shows as a still picture, with no controls."""
    sizes = (
        count(len(instance.nodes), "node"),
        count(len(instance.edges), "edge"),
        count(len(instance.demands), "pair"),
    )
    stage, picture = Stage.of(instance), overview_picture(instance)
    if len(instance.edges) > MOST_STREETS:
        picture = Picture([Layer("shown", edges=[edge[:2] for edge in instance.edges]), *picture.layers], fade=False)
    title = f"{instance.name or 'Your graph'}: {', '.join(sizes)}"
    hint = (
        "The number on an edge is its cost." if instance.edges else "It has no edges yet. Draw some on the Graph page."
    )
    frame = Frame("Problem", title, instance.description or hint, picture)
    return {**build_deck(stage, [frame]), "still": True}
