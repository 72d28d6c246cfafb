"""Finding room for a copy or a gadget node beside its original."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.instance import NodePair, Point
from dsf_core.view.layout.spacing import NODE_HEIGHT, node_width

_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_GAPS = np.array([48.0, 68.0, 92.0, 120.0])
_NEARBY = 320.0


class Surroundings:
    """The nodes and edges drawn so far, which a newly placed node keeps clear of."""

    def __init__(self, positions: Mapping[str, Point], edges: Iterable[NodePair]) -> None:
        self.positions = dict(positions)
        self._points = np.array(list(positions.values())).reshape(-1, 2)
        self._widths = np.array([node_width(name) for name in positions])
        self._segments = np.array([(positions[u], positions[v]) for u, v in edges]).reshape(-1, 2, 2)
        self._box = (self._points.min(axis=0), self._points.max(axis=0)) if positions else (0.0, 0.0)

    def place(self, name: str, anchors: Sequence[str], leftwards: bool = False) -> None:
        """Put `name` in the clearest spot around its anchors, leaning left or right."""
        centre = np.mean([self.positions[anchor] for anchor in anchors], axis=0)
        width = node_width(name)
        reach = np.array([(width + node_width(anchors[0])) / 2, NODE_HEIGHT])
        spots = (centre + _DIRECTIONS * (reach + _GAPS[:, None, None])).reshape(-1, 2)
        outside = np.maximum(0, np.maximum(self._box[0] - spots, spots - self._box[1]))
        score = (
            3 * np.minimum(self._node_clearance(spots, centre, width), 16)
            + np.minimum(self._edge_clearance(spots, centre, width), 28)
            - 0.2 * np.repeat(_GAPS, len(_DIRECTIONS))
            + 3 * np.tile(_DIRECTIONS[:, 0], len(_GAPS)) * (-1 if leftwards else 1)
            - outside @ (0.04, 0.1)
        )
        spot = spots[np.argmax(score)].round(1)
        self.positions[name] = (float(spot[0]), float(spot[1]))
        self._points = np.vstack([self._points, spot])
        self._widths = np.append(self._widths, width)
        self._segments = np.concatenate([self._segments, [[spot, self.positions[anchor]] for anchor in anchors]])

    def _node_clearance(self, spots: Floats, centre: Floats, width: float) -> Floats:
        near = np.abs(self._points - centre).max(axis=1) < _NEARBY
        apart = np.abs(spots[:, None] - self._points[near])
        gaps = np.maximum(apart[..., 0] - (self._widths[near] + width) / 2, apart[..., 1] - NODE_HEIGHT)
        return gaps.min(axis=1, initial=np.inf)

    def _edge_clearance(self, spots: Floats, centre: Floats, width: float) -> Floats:
        low, high = self._segments.min(axis=1), self._segments.max(axis=1)
        near = self._segments[((low < centre + _NEARBY) & (high > centre - _NEARBY)).all(axis=1)]
        # Squeezed so that a wide label counts as a circle.
        squeeze = np.array([NODE_HEIGHT / width, 1.0])
        start, along = near[:, 0] * squeeze, (near[:, 1] - near[:, 0]) * squeeze
        offset = spots[:, None] * squeeze - start
        share = np.clip((offset * along).sum(axis=2) / ((along**2).sum(axis=1) + 1e-9), 0, 1)
        return np.linalg.norm(offset - share[..., None] * along, axis=2).min(axis=1, initial=np.inf)
