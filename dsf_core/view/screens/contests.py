"""The pages that set answers against each other: Compare, and Beat it."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from dsf_core.algorithms import ALGORITHMS
from dsf_core.comparison import Entry, contend
from dsf_core.options import VARIANTS, Options
from dsf_core.run import Progress
from dsf_core.sublinear.parameters import mode_of, with_the_papers_parameters, with_the_papers_rounding
from dsf_core.view.contests.challenge import RIVALS, challenge_data
from dsf_core.view.contests.compare import comparison_deck
from dsf_core.view.screens.place import Place, Screen, View, Work

CONTEST_SECONDS = 30.0


class _Contender(NamedTuple):
    """`setting` sets it apart from others of its algorithm. The one that `is_chosen` has the place's own options."""

    options: Options
    setting: str = ""
    is_chosen: bool = True


def _compared(place: Place) -> list[_Contender]:
    """The sublinear algorithm always runs as in the paper, in both variants, and then in any other setting chosen."""
    contenders = []
    for options in map(place.options_for, ALGORITHMS):
        if options.algorithm != "sublinear":
            contenders.append(_Contender(options))
            continue
        papers = [replace(_as_in_the_paper(options), variant=variant) for variant in VARIANTS]
        contenders += (_Contender(paper, paper.variant, paper == options) for paper in papers)
        if options not in papers:
            contenders.append(_Contender(options, _setting_name(options)))
    return contenders


def _as_in_the_paper(options: Options) -> Options:
    return with_the_papers_rounding(with_the_papers_parameters(options))


def _setting_name(options: Options) -> str:
    if options.rounding == "random":
        return "random rounding"
    if mode_of(options) != "paper":
        return mode_of(options)
    return "both" if options.tau is None else "own τ"


def _rivals(place: Place) -> list[Options]:
    return [_as_in_the_paper(place.options_for(algorithm)) for algorithm in RIVALS]


def _runs(place: Place, settings: Iterable[Options]) -> list[Work]:
    limited = (replace(options, time_limit=place.seconds(CONTEST_SECONDS)) for options in settings)
    return [Work(ALGORITHMS[one.algorithm].title, contend, (place.instance, one.algorithm, one)) for one in limited]


def _compare(place: Place, progress: Progress | None, *entries: Entry) -> Screen:
    contenders = _compared(place)
    named = [replace(entry, setting=one.setting) for entry, one in zip(entries, contenders, strict=True)]
    return Screen(comparison_deck(place.instance, named, numbered=[one.is_chosen for one in contenders]))


def _beat(place: Place, progress: Progress | None, *entries: Entry) -> Screen:
    k = next(k for k in (place.options.k, place.instance.k, len(place.instance.demands)) if k is not None)
    chosen = [place.options_for(algorithm) for algorithm in RIVALS]
    named = [
        entry if options == own else replace(entry, setting="the paper's parameters")
        for entry, options, own in zip(entries, _rivals(place), chosen, strict=True)
    ]
    return Screen(challenge_data(place.instance, k, named))


COMPARE = View(_compare, lambda place: _runs(place, (one.options for one in _compared(place))))
BEAT = View(_beat, lambda place: _runs(place, _rivals(place)))
