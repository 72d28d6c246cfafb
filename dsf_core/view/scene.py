"""The pyvis network behind a series of pictures, and those pictures in terms of its ids."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal

from pyvis.network import Network

from dsf_core.instance import Instance, NodePair, Point
from dsf_core.steps import NewNode
from dsf_core.text import number
from dsf_core.view.frames import Layer, Picture
from dsf_core.view.layout import Surroundings, arrange
from dsf_core.view.palette import ROLES

MOST_NODES_DRAWN = 300
MOST_EDGES_DRAWN = 900
_MOST_COPIES_PLACED_AHEAD = 120

EdgeKind = Literal["input", "arc", "copy", "link"]


def too_large_to_draw(instance: Instance) -> bool:
    return len(instance.nodes) > MOST_NODES_DRAWN or len(instance.edges) > MOST_EDGES_DRAWN


@dataclass(frozen=True)
class Stage:
    """A graph with its nodes in place. Every page that shares a stage shows the same layout."""

    instance: Instance
    positions: Mapping[str, Point]
    copies: Sequence[NewNode] = ()

    @classmethod
    def of(cls, instance: Instance, copies: Sequence[NewNode] = ()) -> "Stage":
        return cls(instance, arrange(instance), copies)

    @property
    def too_large(self) -> bool:
        return too_large_to_draw(self.instance)


class Scene:
    """Collects what pictures mention. A graph that is too large contributes only that, and others everything.

    Ids are numbers, so no name is ever read as anything but a label. Nodes and edges flagged `extra` appear
    only in the pictures that mark them.
    """

    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._costs = {edge[:2]: edge.cost for edge in stage.instance.edges}
        self._copies = {copy.name: copy for copy in stage.copies}
        self._room = Surroundings(stage.positions, () if stage.too_large else self._costs)
        self._network = Network(directed=True)
        self._node_ids: dict[str, int] = {}
        self._edge_ids: dict[tuple[EdgeKind, str, str, str], int] = {}
        self._satellites: dict[str, str] = {}
        for copy in stage.copies[:_MOST_COPIES_PLACED_AHEAD]:
            self._place(copy.name)
        self._always_framed = list(self._room.positions.values())
        if not stage.too_large:
            for name in stage.instance.nodes:
                self.node(name)
            for ends in self._costs:
                self.edge(ends)

    def node(self, name: str) -> int:
        if name not in self._node_ids:
            self._place(name)
            x, y = self._room.positions[name]
            generated = name not in self._stage.positions
            self._node_ids[name] = len(self._node_ids)
            extra = generated or self._stage.too_large
            self._network.add_node(self._node_ids[name], label=name, x=x, y=y, extra=extra, generated=generated)
            if generated:
                anchor = self._copies[name].originals[0] if name in self._copies else self._satellites[name]
                self._network.get_node(self._node_ids[name])["anchor"] = self.node(anchor)
            if name in self._copies:
                for original in self._copies[name].originals:
                    ends = (name, original) if self._copies[name].side == "source" else (original, name)
                    self._edge("copy", ends, "0")
        return self._node_ids[name]

    def edge(self, ends: NodePair) -> int:
        """An input edge; in an undirected graph, given either way round."""
        ends = ends if ends in self._costs else (ends[1], ends[0])
        return self._edge("input", ends, number(self._costs[ends]))

    def arc(self, ends: NodePair) -> int:
        """An arc of the reduced graph. One half of an undirected edge is drawn in that edge's place."""
        if ends[0] in self._copies or ends[1] in self._copies:
            return self._edge("copy", ends, "0")
        edge = self.edge(ends)
        if self._stage.instance.directed:
            return edge
        return self._edge("arc", ends, self._network.edges[edge]["label"], covers=edge)

    def encode(self, picture: Picture) -> dict[str, Any]:
        self._satellites.update(picture.satellites)
        marked = sum(map(_size, picture.layers))
        room = MOST_EDGES_DRAWN if self._stage.too_large else 4 * MOST_EDGES_DRAWN
        layers = []
        # Later layers are what the step is about, so they get the room first.
        for layer in reversed(picture.layers):
            if _size(layer) and room > 0:
                layers.append(self._encode_layer(layer, room))
                room -= len(layers[-1]["nodes"]) + len(layers[-1]["edges"])
        return {
            "layers": layers[::-1],
            "notes": [[self._node_ids[name], text] for name, text in picture.notes.items() if name in self._node_ids],
            "fade": picture.fade,
            "omitted": marked - sum(len(layer["nodes"]) + len(layer["edges"]) for layer in layers),
        }

    def to_json(self) -> dict[str, Any]:
        """Call this last, once every picture is encoded."""
        instance = self._stage.instance
        nodes, edges, *_ = self._network.get_network_data()
        identity = repr((instance.directed, instance.edges, instance.demands, list(self._stage.positions.items())))
        framed = self._always_framed or [(0.0, 0.0)]
        return {
            "key": hashlib.sha256(identity.encode("utf-8", "replace")).hexdigest()[:16],
            "partial": self._stage.too_large,
            "size": [len(instance.nodes), len(instance.edges)],
            "bounds": [pick(axis) for pick in (min, max) for axis in zip(*framed, strict=True)],
            "nodes": nodes,
            "edges": edges,
        }

    def _encode_layer(self, layer: Layer, room: int) -> dict[str, Any]:
        def marked_edges() -> Iterable[int]:
            yield from map(self.arc, [*layer.values, *layer.texts])
            yield from map(self.edge, layer.edges)
            yield from map(self.arc, layer.arcs)
            yield from (self._edge("link", link[:2], link.label) for link in layer.links)

        nodes = [self.node(name) for name in layer.nodes[:room]]
        edges = list(islice(marked_edges(), room - len(nodes)))
        widths = [*layer.values.values(), *(None for _ in layer.texts)]
        texts = [f"{number(value, 3)} × {number(self._arc_cost(arc))}" for arc, value in layer.values.items()]
        return {
            "role": layer.role,
            "label": layer.label or ROLES[layer.role].label,
            "nodes": nodes,
            "edges": edges,
            "values": list(zip(widths, [*texts, *layer.texts.values()], strict=True))[: len(edges)],
        }

    def _arc_cost(self, ends: NodePair) -> float:
        return self._costs.get(ends, self._costs.get((ends[1], ends[0]), 0.0))

    def _edge(self, kind: EdgeKind, ends: NodePair, label: str, **options: Any) -> int:
        source, target = map(self.node, ends)
        key = (kind, *ends, label)
        if key not in self._edge_ids:
            self._edge_ids[key] = len(self._edge_ids)
            arrows = "to" if kind != "input" or self._stage.instance.directed else ""
            extra = kind != "input" or self._stage.too_large
            self._network.add_edge(
                source, target, id=self._edge_ids[key], label=label, arrows=arrows, kind=kind, extra=extra, **options
            )
        return self._edge_ids[key]

    def _place(self, name: str) -> None:
        if name in self._room.positions:
            return
        if name in self._copies:
            copy = self._copies[name]
            self._room.place(name, copy.originals, leftwards=copy.side == "source")
        else:
            self._place(self._satellites[name])
            self._room.place(name, [self._satellites[name]])


def _size(layer: Layer) -> int:
    return sum(map(len, (layer.nodes, layer.edges, layer.arcs, layer.links, layer.values, layer.texts)))
