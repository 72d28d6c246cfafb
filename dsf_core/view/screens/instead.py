"""What a phase with no work offers as a what-if: the same page with another α and ℓ, or on a sample."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.run import Progress
from dsf_core.samples import sample
from dsf_core.steps import Fallback
from dsf_core.sublinear.classroom import setting_with_a_good_pair
from dsf_core.sublinear.parameters import each_variant, with_the_papers_parameters
from dsf_core.sublinear.steps import Parameters
from dsf_core.text import number
from dsf_core.view.model.frames import Frame, Suggestion
from dsf_core.view.model.words import Words, literal
from dsf_core.view.runs.own_graph import what_to_add
from dsf_core.view.runs.walkthrough import Walkthrough, walk_through
from dsf_core.view.runs.what_if import marked
from dsf_core.view.screens.place import Place

_THIS_PAGE = "A what-if on this page alone. The run stays as it is."


def with_a_good_pair(place: Place) -> Options:
    options = each_variant(with_the_papers_parameters(place.options_for("sublinear")))[0]
    alpha, ell = setting_with_a_good_pair(reduce_instance(place.instance, options.k), options)
    return replace(options, alpha=alpha, ell=ell)


def with_a_loop(place: Place) -> Options:
    """The classroom setting puts a feasible LP1 before all else."""
    return replace(with_the_papers_parameters(place.options_for("sublinear")), classroom=True)


class Instead(NamedTuple):
    """`choice` is "setting" or "sample" while the learner asks for one. `frames` are the page's, of any run."""

    choice: str
    frames: Callable[[Walkthrough], list[Frame]]
    sample: str
    setting: Callable[[Place], Options] | None = None

    def shown(
        self, place: Place, run: Walkthrough, progress: Progress | None
    ) -> tuple[Walkthrough, list[Frame]] | None:
        """The what-if that `place` asks for, if any, in the place of `run`."""
        asked = place.choices.get(self.choice)
        if asked == "sample":
            chosen = sample(self.sample)
            own = each_variant(place.options)[0]
            options = replace(chosen.options_for(own.variant), algorithm=run.solution.algorithm)
            options = replace(options, rounding=own.rounding, gamma=own.gamma)
            walk = walk_through(chosen.instance, options, progress)
            return walk, marked(self.frames(walk), f"On the sample {chosen.instance.name}:")
        if asked == "setting" and self.setting:
            walk = walk_through(place.instance, self.setting(place), progress)
            (given,) = walk.steps(Parameters)
            return walk, marked(self.frames(walk), f"What if α = {number(given.alpha)} and ℓ = {number(given.ell)}?")
        return None

    def see_sample(self, place: Place, label: str = "See it on a sample") -> list[Suggestion]:
        chosen = sample(self.sample)
        about = f"Shows {chosen.instance.name}. {_THIS_PAGE}"
        return [] if place.instance == chosen.instance else [Suggestion(label, {self.choice: "sample"}, about)]

    def offered_at(
        self, names: Collection[str], frames: Sequence[Frame], place: Place, run: Walkthrough
    ) -> list[Frame]:
        """`frames`, with both what-ifs on offer at the highlights of these names, which say that there is no work."""
        if run.steps(Fallback):  # Then the time limit is the cause, and not the setting.
            return list(frames)
        suggestions = [Suggestion("Try another α and ℓ", {self.choice: "setting"}, _THIS_PAGE), *self.see_sample(place)]
        return [
            replace(frame, suggestions=suggestions) if frame.name in names and not frame.skipped else frame
            for frame in frames
        ]


def with_advice(frame: Frame, run: Walkthrough) -> Frame:
    """For the step of a phase that even the classroom setting leaves empty."""
    if run.steps(Parameters)[0].mode != "classroom" or run.steps(Fallback):
        return frame
    advice = what_to_add(run.solution.instance, run.solution.options)
    return replace(
        frame, note=f"{Words.of(frame.note).marked} No one setting was found for every phase. {literal(advice)}".strip()
    )
