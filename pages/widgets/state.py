"""One visitor's graph and settings. They live here, not in widgets, whose state Streamlit drops between pages."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from dsf_core.instance import Instance
from dsf_core.jobs import solver_time_limit
from dsf_core.options import Options
from dsf_core.samples import samples
from dsf_core.share import Scalar
from dsf_core.sublinear.steps import Parameters
from dsf_core.view.screens import Place

# Choices that do not depend on the graph, and so outlast it.
_LASTING_VIEWS = ("chapter", "why_part", "q", "detail", "compare", "family", "size", "seeds", "kind", "seed", "own")


@dataclass
class Workspace:
    """`options` shape the run that every page shows. `views` are single pages' own choices, such as what-ifs.

    `sample` is the slug of the sample on show, or None for the visitor's own graph, which `own` keeps meanwhile.
    `edition` grows with every change of graph. `came_from` is the last page that was not the editor's.
    With `wants_custom`, the visitor has asked for a custom setting, which is yet to get the run's α and ℓ.
    `laid_out` is a graph that came without coordinates, once a worker has placed its nodes.
    """

    instance: Instance
    options: Options
    sample: str | None
    own: Instance | None = None
    views: dict[str, Scalar] = field(default_factory=dict)
    edition: int = 0
    came_from: str = ""
    wants_custom: bool = False
    laid_out: Instance | None = None

    def place(self, page: str) -> Place:
        return Place(
            page,
            self.laid_out or self.instance,
            replace(self.options, time_limit=solver_time_limit()),
            dict(self.views),
        )

    @property
    def k(self) -> int:
        return next(k for k in (self.options.k, self.instance.k, len(self.instance.demands)) if k is not None)

    @property
    def instance_with_k(self) -> Instance:
        """The graph as it is edited and saved, with the k that the pages show."""
        if self.options.k is None:
            return self.instance
        return replace(self.instance, k=self.k if self.k < len(self.instance.demands) else None)

    @property
    def chooses_setting(self) -> bool:
        """Whether the app picks the paper's or the classroom setting. It is a view, so that addresses carry it.

        It is "auto" from a change of graph until the choice is made, and "chosen" from then on.
        """
        options = self.options
        is_custom = any(value is not None for value in (options.alpha, options.ell, options.p))
        return self.views.get("setting") in ("auto", "chosen") and not is_custom

    def choose_k(self, k: int | None) -> None:
        """None, like the number of pairs, means all of them, however many there come to be."""
        pairs = len(self.instance.demands)
        k = pairs if k is None else min(k, pairs)
        self.change(k=None if k == (pairs if self.instance.k is None else self.instance.k) else k)

    def open_sample(self, slug: str) -> None:
        chosen = samples()[slug]
        self._show(chosen.instance, chosen.options, slug)

    def open_own(self, instance: Instance, options: Options | None = None) -> None:
        """Without `options`, the settings stay, except for those that only made sense on the former graph."""
        kept = replace(self.options, k=None, tau=None, alpha=None, ell=None, p=None)
        is_an_edit = instance.name == self.instance.name
        if self.sample and self.options == samples()[self.sample].options and not is_an_edit:
            kept = Options()
        chosen_by_hand = kept.classroom or (is_an_edit and not self.sample)
        automatic = options is None and (self.chooses_setting or not chosen_by_hand)
        self.own = instance
        self._show(instance, options or kept, None)
        if automatic:
            self.views["setting"] = "auto"

    def change(self, **settings: Any) -> None:
        self.options = replace(self.options, **settings)

    def customise(self, parameters: Parameters, **moved: float) -> None:
        """A custom setting starts from the α and ℓ of the run that was on show."""
        self.change(classroom=False, **{"alpha": parameters.alpha, "ell": parameters.ell, **moved})

    def choose(self, choices: Mapping[str, Scalar]) -> None:
        """Set some of the views. None takes one back."""
        self.views = {name: value for name, value in (self.views | dict(choices)).items() if value is not None}

    def _show(self, instance: Instance, options: Options, sample: str | None) -> None:
        self.instance, self.options, self.sample, self.laid_out = instance, options, sample, None
        self.views = {name: value for name, value in self.views.items() if name in _LASTING_VIEWS}
        self.edition += 1


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        first = next(iter(samples().values()))
        st.session_state["workspace"] = Workspace(first.instance, first.options, first.slug)
    return st.session_state["workspace"]


def bound(key: str, value: Any, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Keyword arguments that make a widget show `value`, and hand any change to `apply`.

    The value is sent on every run, as the server cannot know what the browser shows: a widget on another page is
    another widget under the same key, and an interrupted run may have delivered nothing.
    """
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: apply(st.session_state[key])}


def bound_option(name: str, place: str = "") -> dict[str, Any]:
    """`bound`, for a field of the run's options. A second widget for the same field needs its own `place`."""
    space = workspace()
    return bound(f"option_{name}{place}", getattr(space.options, name), lambda value: space.change(**{name: value}))


def bound_view(name: str, default: Scalar, allowed: Callable[[Any], bool]) -> dict[str, Any]:
    """`bound`, for a page's own choice. A kept choice that is no longer `allowed` gives way to the default."""
    views = workspace().views
    if name in views and not allowed(views[name]):
        del views[name]
    return bound(f"view_{name}", views.get(name, default), lambda value: workspace().views.update({name: value}))
