"""A run beside the cheapest answer H, from which the proofs and the lesson take their numbers."""

from functools import cached_property

from dsf_core.guarantees.inside import InsideOptimum, Split
from dsf_core.guarantees.optimum import Optimum
from dsf_core.guarantees.passes import Pass, passes_of
from dsf_core.guarantees.sublinear_checks import SublinearChecks
from dsf_core.run import Run
from dsf_core.sublinear.steps import Parameters
from dsf_core.text import number
from dsf_core.view.model.frames import Layer
from dsf_core.view.narrate import story_after
from dsf_core.view.narrate.story import Story
from dsf_core.view.runs.walkthrough import Walkthrough


class Evidence:
    """A run, and the cheapest answer known. For the sublinear algorithm, that answer connects all pairs."""

    def __init__(self, walk: Walkthrough, optimum: Optimum) -> None:
        self.walk = walk
        self.optimum = optimum

    @cached_property
    def story(self) -> Story:
        """As the run starts."""
        return story_after(self.walk.solution, ())

    @cached_property
    def parameters(self) -> Parameters:
        return self.walk.steps(Parameters)[0]

    @cached_property
    def passes(self) -> list[Pass]:
        return passes_of(self.walk.solution)

    @cached_property
    def inside(self) -> InsideOptimum:
        # With no time, it searches for no exact tree: the pictures show the proof's own.
        return InsideOptimum(self.story.problem, self.optimum, Run(deadline=0))

    @cached_property
    def checks(self) -> SublinearChecks:
        return SublinearChecks(self.story.problem, self.walk.solution, self.inside)

    @property
    def by_nodes(self) -> bool:
        return self.parameters.variant == "nodes"

    @property
    def h(self) -> Layer:
        return Layer("earlier", edges=self.inside.edges, label="H", context=True)

    def split(self, step: Pass) -> Split:
        return self.inside.split(step.start.pairs, self.parameters.ell)

    def note(self, step: Pass | None = None) -> str:
        """Which variant and iteration are shown, and what falls short of the paper's assumptions."""
        optimum, mode = self.optimum, self.parameters.mode
        unproved = (
            f"H is the best answer found, at most {number(optimum.cost - optimum.lower_bound)} above the optimum."
        )
        notes = (
            f"{'Node' if self.by_nodes else 'Edge'} variant" + (f", iteration {step.start.number}." if step else "."),
            "" if optimum.proved else unproved,
            "" if mode == "paper" else "This holds for any α and ℓ, but only the paper's give its ratio.",
        )
        return " ".join(filter(None, notes))
