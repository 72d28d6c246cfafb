"""Frames for drawing R and routing the good pairs through it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.sublinear.steps import Classify, Decision, Derandomize, JunctionSet, Legs, Parameters, Route
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, Series, bar_chart, line_chart
from dsf_core.view.model.frames import Frame, Layer, Picture, Question, Table
from dsf_core.view.model.words import about, pair_text, pairs_text
from dsf_core.view.narrate.classification import P_FORMULA, element_noun
from dsf_core.view.narrate.questions.good_pairs import via_question
from dsf_core.view.narrate.questions.picking import is_small
from dsf_core.view.narrate.story import MOST_IN_A_SCAN, Story, elements_layer, ends, scan_label, tells

PHASE = "Junction set"
_MOST_DRAWS_UNFOLDED = 4
_HITS = "Members of R in each good pair's U"


def _good_pairs(story: Story) -> list[Classify]:
    return [step for step in story.solution.steps if isinstance(step, Classify) and step.good]


def _surroundings(good: Sequence[Classify]) -> list[Layer]:
    members = list(dict.fromkeys(member for step in good for member in step.members))
    return [elements_layer("member", members, "in a good pair's U"), *ends(step.pair for step in good)]


@tells(Derandomize)
def _derandomize(steps: Sequence[Derandomize], story: Story) -> Iterator[Frame]:
    (step,) = steps
    parameters, surroundings = story.last(Parameters), _surroundings(_good_pairs(story))
    noun = element_noun(parameters)
    risks = [step.start, *(choice.if_taken if choice.taken else choice.if_left for choice in step.decisions)]

    element_text = story.originals.element_text

    def frame(decided: int, title: str, caption: str) -> Frame:
        choices = step.decisions[:decided]
        left = elements_layer("unused", [choice.element for choice in choices if not choice.taken], "left out")
        taken = elements_layer("junction", [choice.element for choice in choices if choice.taken], "in R")
        risk = Series("risk", range(decided + 1), risks[: decided + 1], "purple")
        return Frame(
            PHASE,
            title,
            caption,
            Picture([*surroundings, left, taken]),
            line=story.line("draw"),
            statement=f"junction-set-{parameters.variant}",
            chart=line_chart("Risk that R fails; it never rises", f"{noun}s decided", [risk], rule=Rule(1, "1")),
        )

    def decision(place: int, choice: Decision) -> Frame:
        element, risks = element_text(choice.element), numbers_apart(choice.if_taken, choice.if_left)
        verdict = "So it is taken." if choice.taken else "Taking it gains nothing, so it is left out."
        caption = f"With {element} in R the risk would be {risks[0]}, and without it {risks[1]}. {verdict}"
        return frame(place, f"{'Take' if choice.taken else 'Leave out'} {element}", caption)

    inside = [decision(place, choice) for place, choice in enumerate(step.decisions[:MOST_IN_A_SCAN], start=1)]
    start, end, _ = numbers_apart(step.start, step.end, 1)
    summary = frame(
        len(step.decisions),
        "Choose R without luck",
        f"Each {noun} in turn is taken or left, whichever lowers the risk of missing a good pair or of R growing too "
        f"large. The risk goes from {start} to {end}; below 1, nothing has failed.",
    )
    yield replace(
        summary, inside=inside, inside_label=scan_label(len(inside), len(step.decisions) + step.folded, "decision")
    )


@tells(JunctionSet)
def _draws(steps: Sequence[JunctionSet], story: Story) -> Iterator[Frame]:
    good = _good_pairs(story)
    frames = [_draw(step, good, story) for step in steps]
    if len(frames) > _MOST_DRAWS_UNFOLDED:
        folded = frames[1:-1]
        frames = [replace(frames[0], inside=folded, inside_label=f"Open {len(folded)} more failed draws"), frames[-1]]
    yield from frames


def _draw(step: JunctionSet, good: Sequence[Classify], story: Story) -> Frame:
    parameters = story.last(Parameters)
    noun = element_noun(parameters)
    size, limit = count(len(step.members), noun), numbers_apart(step.limit, len(step.members))[0]
    if step.method == "derandomized":
        title, origin = "The chosen R", f"R ends up with {size}."
    else:
        title = f"Draw {step.attempt} of R"
        origin = f"Each {noun} joins R with chance p = {number(parameters.p)}, which gave {size}."
    if step.accepted:
        outcome = f"It meets every good pair's U and is within the limit of {limit}, so it is kept."
    elif step.missed:
        follows = "the greedy loop takes over there" if step.used else "it is rejected"
        outcome = f"It misses the U of {pairs_text(step.missed, 3)}, so {follows}."
    else:
        follows = "but it is used" if step.used else "so it is rejected"
        outcome = f"That is over the limit of {limit}, twice the expected size, {follows}."
    note = ""
    if step.method == "derandomized" and not story.solution.options.derandomize:
        note = "Every random draw allowed had failed, so R was chosen by the derandomised method."
    elif parameters.p >= 1 and story.solution.options.p is not None:
        note = f"With p set to 1, every {noun} is drawn."
    elif parameters.p >= 1:
        note = f"On a graph this small {P_FORMULA} is 1 or more, so p = 1 and every {noun} is drawn."
    members = set(step.members)
    hits = [(pair_text(pair.pair), len(members.intersection(pair.members))) for pair in good if pair.listed]
    return Frame(
        PHASE,
        f"{title}: {'kept' if step.used else 'rejected'}",
        f"{origin} {outcome}",
        Picture([*_surroundings(good), elements_layer("junction", step.members, "in R")]),
        line=story.line("draw"),
        statement=f"junction-set-{parameters.variant}",
        note=note,
        chart=bar_chart(_HITS, [Bar(pair, met, "purple") for pair, met in hits], rule=Rule(1, "needed")),
        table=Table(_HITS, ["Pair", "Members"], [[pair, str(met)] for pair, met in hits]),
        name="draw",
        idea="a draw that is kept" if step.used else "a draw that fails",
    )


@tells(Legs)
def _legs(steps: Sequence[Legs], story: Story) -> Iterator[Frame]:
    (step,) = steps
    if not step.routes:
        return
    first = step.routes[0]
    others = len(step.routes) - 1
    arcs = list(dict.fromkeys(arc for route in step.routes for arc in route.arcs))
    cost = story.problem.cost(map(story.problem.graph.named_arc, arcs))
    layers = [
        Layer("unused", arcs=step.lemma_arcs, label="the lemma would buy this too", context=True),
        Layer("candidate", arcs=arcs, label="route"),
        *ends(route.pair for route in step.routes),
        elements_layer("junction", [route.via for route in step.routes], "the member of R used"),
    ]
    bars = [
        Bar(about("these routes", arcs), cost, "orange"),
        Bar(about("the lemma's paths", step.lemma_arcs), step.lemma_cost, hatched=True),
    ]
    rows = [
        [pair_text(route.pair), story.originals.element_text(route.via), number(route.cost)] for route in step.routes
    ]
    yield Frame(
        PHASE,
        "Route the good pairs through R",
        f"{pair_text(first.pair)} goes through {story.originals.element_text(first.via)}, the cheapest member of R in "
        f"its U, for {number(first.cost)}. "
        + (f"So do {count(others, 'more good pair')}, each through its own. " if others > 1 else "")
        + "Each leg costs at most ℓ, which is why good pairs are cheap.",
        Picture(layers),
        line=story.line("legs"),
        statement=f"junction-set-{story.last(Parameters).variant}",
        note=(
            "The paper joins R to all sources and targets. We buy only the part that good pairs need, "
            "so its bound holds."
        ),
        chart=bar_chart(f"Cost, against the lemma's bound of {number(step.bound)}", bars),
        table=Table("Routes", ["Pair", "Through", "Cost"], rows),
        question=_via_question(first, story),
    )


def _via_question(route: Route, story: Story) -> Question | None:
    if story.last(Parameters).variant != "nodes" or not is_small(story) or story.originals.is_copy(route.via):
        return None
    members = [str(member) for member in story.last(JunctionSet).members if not story.originals.is_copy(member)]
    return via_question(route, next(step for step in _good_pairs(story) if step.pair == route.pair), members, story)
