"""The phase pages, which are slices of two runs, and Greedy, which plays any run whole."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from dsf_core.errors import InputError
from dsf_core.run import Progress
from dsf_core.star_tree.steps import DstTree
from dsf_core.steps import Buy
from dsf_core.sublinear.steps import Classify, JunctionLp, Lp, Parameters, TauGuesses
from dsf_core.view.decks.pacing import step_names
from dsf_core.view.model.frames import Frame, Suggestion
from dsf_core.view.runs import phases, what_if
from dsf_core.view.runs.junction_trees import OPENING, ROUNDING, TRIVIAL, junction_frames
from dsf_core.view.runs.walkthrough import Walkthrough, walk_through
from dsf_core.view.screens.instead import Instead, with_a_good_pair, with_a_loop, with_advice
from dsf_core.view.screens.place import Facts, Place, Screen, View

DETAILS = ("Every step", "Purchases only")

_PAIRS = Instead("pairs_instead", phases.good_and_bad_pairs, "lighthouse_bay", with_a_good_pair)
_JUNCTION_SET = Instead("junction_set_instead", phases.junction_set, "three_hubs", with_a_good_pair)
_LP = Instead("lp_instead", phases.lp_and_rounding, "fractional_lp", with_a_loop)
_JUNCTION_TREES = Instead("junction_trees_instead", phases.junction_trees, "fractional_junction", with_a_loop)
_STAR_TREES = Instead("star_trees_instead", phases.star_trees, "two_forks")

# The frames of a phase page, and those fields of `Facts` that are its own.
Slice = tuple[Sequence[Frame], dict[str, Any]]


def run_facts(walk: Walkthrough) -> Facts:
    return Facts(parameters=next(iter(walk.steps(Parameters)), None), warnings=walk.solution.warnings)


def _phase_page(
    algorithm: str,
    slice_of: Callable[[Place, Walkthrough, Progress | None], Slice],
    instead: Instead | None = None,
    choices: Sequence[str] = (),
    what_ifs: Sequence[str] = (),
) -> View:
    what_ifs = [*what_ifs, *([instead.choice] if instead else [])]
    way_back = [Suggestion("Back to the run", dict.fromkeys(what_ifs))]

    def build(place: Place, progress: Progress | None, walk: Walkthrough) -> Screen:
        try:
            return as_chosen(place, progress, walk)
        except InputError as error:
            kept = {name: value for name, value in place.choices.items() if name not in what_ifs}
            if kept == place.choices:
                raise
            deck, facts = as_chosen(replace(place, choices=kept), progress, walk)
            notice = f"This is the run itself, as the what-if cannot be shown. {error}"
            return Screen(deck, replace(facts, suggestions=way_back, notice=notice))

    def as_chosen(place: Place, progress: Progress | None, walk: Walkthrough) -> Screen:
        facts = run_facts(walk)
        if not walk.steps(Buy):
            return Screen(walk.deck(), facts)
        if instead and (shown := instead.shown(place, walk, progress)):
            other, its_frames = shown
            notice = "This is a what-if on this page alone. Your graph and its run stay as they are."
            subject = f"what if {place.choices[instead.choice]}"
            facts = Facts(subject, suggestions=way_back, warnings=other.solution.warnings, notice=notice)
            return Screen(other.deck(its_frames), facts)
        frames, own = slice_of(place, walk, progress)
        facts = replace(facts, **own)
        return Screen(walk.deck(frames), replace(facts, suggestions=way_back) if facts.subject else facts)

    return View(build, lambda place: [place.run(algorithm)], choices, what_ifs)


def _iteration(place: Place, choice: str, frames: Sequence[Frame]) -> tuple[int, dict[str, Any]]:
    """The iteration chosen among those in `frames`, or 0; and the facts that offer them and start there."""
    starts: dict[int, str] = {}
    for frame, name in zip(frames, step_names(frames), strict=True):
        if frame.iteration and frame.kind not in ("buy", "fallback", "answer"):
            starts.setdefault(frame.iteration, name)
    first = min(starts, default=0)
    iteration = place.choice(choice, starts, first)
    return iteration, {"offered": {choice: [*starts]}, "first_step": starts[iteration] if iteration > first else ""}


def _reductions(place: Place, walk: Walkthrough, progress: Progress | None) -> Slice:
    guesses = what_if.guesses_to_try(walk)
    source, target = (place.choice(f"metric_{end}", place.instance.nodes) for end in ("source", "target"))
    frames = [what_if.metric_edge(walk, source, target)] if source and target else []
    if (tau := place.choice("tau", guesses)) is not None:
        other = walk_through(place.instance, replace(walk.solution.options, tau=tau), progress)
        frames += what_if.other_guess(walk, other)
    subject = f"what if {source and target}" if frames else ""
    return frames or phases.reductions(walk), {"offered": {"tau": guesses}, "subject": subject}


def _pairs(place: Place, walk: Walkthrough, progress: Progress | None) -> Slice:
    frames = phases.good_and_bad_pairs(walk)
    if not any(step.good for step in walk.steps(Classify)):
        frames = _PAIRS.offered_at(["verdicts"], frames, place, walk)
    return frames, {"offered": {"ell": (walk.steps(Parameters)[0].ell, 2 * walk.steps(TauGuesses)[0].lower or 1)}}


def _junction_set(place: Place, walk: Walkthrough, progress: Progress | None) -> Slice:
    frames = phases.junction_set(walk)
    if frames[0].name != phases.NO_JUNCTION_SET:
        return frames, {}
    frames = [with_advice(frames[0], walk), *frames[1:]]
    return _JUNCTION_SET.offered_at([phases.NO_JUNCTION_SET], frames, place, walk), {"is_idle": True}


def _lp(place: Place, walk: Walkthrough, progress: Progress | None) -> Slice:
    frames = phases.lp_and_rounding(walk)
    iteration, own = _iteration(place, "lp_iteration", frames)
    if not any(step.feasible for step in walk.steps(Lp)):
        return _LP.offered_at([phases.NO_LP, phases.NO_LOOP], frames, place, walk), own | {"is_idle": True}
    # An address may name a threshold, which opens the rounding with its dial there.
    threshold = place.choices.get("threshold")
    if what_if.rounding_in(walk, iteration) and isinstance(threshold, int | float) and 0 <= threshold <= 1:
        return [what_if.other_threshold(walk, iteration, threshold)], own | {"subject": "what if", "first_step": ""}
    return frames, own


def _junction_trees(place: Place, walk: Walkthrough, progress: Progress | None) -> Slice:
    searched = [frame.iteration for frame in walk.select("junction_tree")]
    iteration = place.choice("junction_iteration", searched, min(searched, default=0))
    frames = phases.junction_trees(walk, iteration)
    _, own = _iteration(place, "junction_iteration", [frame for frame in frames if frame.kind.startswith("junction")])
    solves = walk.steps(JunctionLp)
    roots = own["offered"]["junction_root"] = place.instance.nodes if solves else ()
    if (root := place.choice("junction_root", roots)) is not None:
        return junction_frames(walk.solution, iteration, root) or frames, own | {"subject": "what if", "first_step": ""}
    shown = [frame.name for frame in frames if not frame.skipped]
    if TRIVIAL in shown and OPENING not in shown:
        at_work = _JUNCTION_TREES.see_sample(place)
        frames = [replace(frame, suggestions=at_work) if frame.name == TRIVIAL else frame for frame in frames]
    elif phases.NO_LOOP in shown:
        frames = _JUNCTION_TREES.offered_at([phases.NO_LOOP], frames, place, walk)
    elif all(step.trials == 1 for step in solves):
        at_work = _JUNCTION_TREES.see_sample(place, "See a fractional LP")
        frames = [replace(frame, suggestions=at_work) if frame.name == ROUNDING else frame for frame in frames]
    return frames, own


def _star_trees(place: Place, walk: Walkthrough, progress: Progress | None) -> Slice:
    frames = phases.star_trees(walk)
    iteration, own = _iteration(place, "star_iteration", frames)
    own["offered"] |= {f"count {one}": what_if.counts_to_try(walk, one) for one in own["offered"]["star_iteration"]}
    counts = own["offered"].get(f"count {iteration}", ())
    root, count = place.choice("root", place.instance.nodes), place.choice("count", counts)
    if iteration and (root is not None or count is not None):
        return what_if.other_root(walk.solution, iteration, root, count), own | {"subject": "what if", "first_step": ""}
    if place.options.level > 2 and not any(turn.inner for tree in walk.steps(DstTree) for turn in tree.choices):
        own["suggestions"] = _STAR_TREES.see_sample(place, "See where level 3 wins")
    return frames, own


def _greedy(place: Place, progress: Progress | None, walk: Walkthrough) -> Screen:
    detail = place.choice("detail", DETAILS, DETAILS[0])
    deck = walk.deck() if detail == DETAILS[0] else walk.deck(phases.purchases(walk))
    return Screen(deck, replace(run_facts(walk), subject=f"{place.options.algorithm} {detail}"))


REDUCTIONS = _phase_page("sublinear", _reductions, what_ifs=["tau", "metric_source", "metric_target"])
PAIRS = _phase_page("sublinear", _pairs, _PAIRS)
JUNCTION_SET = _phase_page("sublinear", _junction_set, _JUNCTION_SET)
LP = _phase_page("sublinear", _lp, _LP, ["lp_iteration"], ["threshold"])
JUNCTION_TREES = _phase_page("sublinear", _junction_trees, _JUNCTION_TREES, ["junction_iteration"], ["junction_root"])
STAR_TREES = _phase_page("star-tree", _star_trees, _STAR_TREES, ["star_iteration"], ["root", "count"])
GREEDY = View(_greedy, lambda place: [place.run(place.options.algorithm)], ["detail"])
