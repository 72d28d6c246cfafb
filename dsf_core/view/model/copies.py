"""Speaking of the input's nodes where a trace names their copies."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from dsf_core.instance import Instance, NodePair
from dsf_core.steps import Copies, GroupReduction, NewNode, Step
from dsf_core.view.model import words


class Originals:
    """A copy stands for one node. A setpair's new end stands for a set, and so keeps its own name and place."""

    def __init__(self, instance: Instance, new_nodes: Iterable[NewNode]) -> None:
        self.new_nodes = {node.name: node for node in new_nodes}
        self._originals = {} if instance.setpairs else {name: new.originals[0] for name, new in self.new_nodes.items()}

    def of(self, node: str) -> str:
        return self._originals.get(node, node)

    def is_copy(self, element: str | NodePair) -> bool:
        """Whether this is a copy, or the free arc between a copy and its original."""
        return any(node in self._originals for node in ([element] if isinstance(element, str) else element))

    def path(self, nodes: Iterable[str]) -> list[str]:
        return [node for node, _ in groupby(map(self.of, nodes))]

    def arcs(self, nodes: Iterable[str]) -> list[NodePair]:
        return list(pairwise(self.path(nodes)))

    def name(self, node: str) -> str:
        node = self.of(node)
        return words.new_name(node) if node in self.new_nodes else words.name(node)

    def path_text(self, nodes: Sequence[str]) -> str:
        return words.arrows([*map(self.name, self.path(nodes))])

    def element_text(self, element: str | NodePair) -> str:
        """For a member of U or R, where a copy counts as a member of its own."""
        nodes = [element] if isinstance(element, str) else element
        copy = next((self.new_nodes[node] for node in nodes if node in self._originals), None)
        if copy is None:
            return self.name(element) if isinstance(element, str) else self.path_text(element)
        return f"{self.name(copy.name)}'s {copy.side} copy" + ("" if isinstance(element, str) else "'s edge")


def new_nodes_in(steps: Iterable[Step]) -> list[NewNode]:
    return [node for step in steps if isinstance(step, Copies | GroupReduction) for node in step.nodes]
