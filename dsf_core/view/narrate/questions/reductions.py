"""Questions about the reductions: which ends need copies, and what a metric edge costs."""

from typing import Literal

from dsf_core.steps import Copies
from dsf_core.text import number
from dsf_core.view.model.frames import HintedQuestion, Layer, Option, Picture, mistake
from dsf_core.view.model.words import arrows, name, names_text
from dsf_core.view.narrate.questions.picking import way_text
from dsf_core.view.narrate.story import Story, ends


def copies_question(step: Copies, side: Literal["source", "target"], story: Story) -> HintedQuestion:
    """For a directed graph with plain pairs."""
    is_source = side == "source"
    copied = [node.originals[0] for node in step.nodes if node.side == side]
    fault = "enters" if is_source else "leaves"

    def option(end: str) -> Option:
        edges = [edge[:2] for edge in story.solution.instance.edges if edge[is_source] == end]
        worked = f"{story.originals.path_text(edges[0])} {fault} it." if edges else f"No edge {fault} it."
        marks = Picture([Layer("path", edges=edges, label=f"{fault} {name(end)}")])
        return Option(name(end), end in copied, worked, node=end, marks=marks)

    return HintedQuestion(
        "set",
        f"Which {side}s need a copy?",
        Picture(ends(story.open_pairs), fade=False),
        f"{names_text(copied) or 'None'}.",
        [*map(option, dict.fromkeys(str(pair[not is_source]) for pair in story.open_pairs))],
        hint="The proofs want no edge to enter a source, and none to leave a target. A copy takes over such a role.",
        picks=Layer("member", label="needs a copy"),
    )


def metric_question(source: str, target: str, story: Story) -> HintedQuestion:
    """For two nodes with a path between them."""
    start, end = map(story.originals.of, (source, target))
    distance = story.distance(source, target)
    direct = [edge.cost for edge in story.solution.instance.edges if edge[:2] == (start, end)]
    # The metric edge itself is not drawn, as it could cover a cost that is needed.
    layers = [Layer("source", nodes=[source], label="from"), Layer("target", nodes=[target], label="to")]
    return HintedQuestion(
        "number",
        f"What does the metric edge {arrows([*map(story.originals.name, (source, target))])} cost?",
        Picture(layers, fade=False),
        f"{number(distance)}: the shortest path is {way_text(story, source, target)}.",
        [mistake(cost, "That is the graph's own edge, but a path is cheaper.") for cost in direct if cost > distance],
        distance,
        hint="A metric edge costs as much as the shortest path between its ends, which may have several edges.",
    )
