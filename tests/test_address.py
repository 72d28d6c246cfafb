from dataclasses import replace
from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dsf_core import InputError
from dsf_core.options import Options
from dsf_core.samples import sample, samples
from dsf_core.share import Shared, encode_link
from dsf_core.view.screens.pages import TITLES
from pages.widgets.address import read_query, write_query
from pages.widgets.route import Stop, beginning, neighbours
from pages.widgets.state import Workspace

NUMBERS = st.floats(0.001, 1)
SETTINGS = st.builds(
    Options,
    algorithm=st.sampled_from(["star-tree", "sublinear"]),
    k=st.none() | st.integers(1, 2),
    level=st.integers(1, 4),
    variant=st.sampled_from(["nodes", "edges"]),
    ell=st.none() | NUMBERS,
    classroom=st.booleans(),
)
NAMES = st.text() | st.sampled_from(["7", "007", "null", "true", "NaN", '"a"', "[1]", "a&step=2", "1e999"])
VIEWS = st.dictionaries(st.sampled_from(["root", "tau", "q"]), NAMES | st.integers(0, 9) | NUMBERS)


def opened(slug="harbour_town"):
    return Workspace(sample(slug).instance, sample(slug).options, slug)


def as_query(text):
    return dict(parse_qsl(text, keep_blank_values=True))


@given(st.sampled_from(list(samples())), SETTINGS, VIEWS)
def test_an_address_restores_a_sample_with_its_settings_and_views(slug, options, views):
    before, after = replace(opened(slug), options=options, views=views), opened("ring_road")
    after.views = {"chapter": 5, "count": 2}
    assert read_query(after, as_query(write_query(before, None) + "&step=3.1")) == "3.1"
    assert (after.sample, after.options, after.views) == (slug, options, views)


@pytest.mark.parametrize("k", [1, 3, None])
def test_a_drawing_comes_back_with_the_k_of_its_address_whatever_k_it_has_since(k):
    space, drawing = opened(), sample("choose_three").instance
    space.open_own(drawing)
    space.choose_k(k)
    query = as_query(write_query(space, "id"))
    space.open_own(replace(drawing, k=2))
    read_query(space, query)
    assert space.k == (k or len(drawing.demands))


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("sample=nowhere", "no sample 'nowhere'"),
        ("sample=ring_road&level=two", "level must be"),
        ("p=NaN", "p must be"),
    ],
)
def test_a_bad_address_names_the_cause_and_changes_nothing(query, cause):
    space = opened()
    with pytest.raises(InputError, match=cause):
        read_query(space, as_query(query))
    assert space == opened()


@pytest.mark.parametrize(
    ("first", "left_out"),
    [
        ("start", {"lesson", "practice", "graph", "talk", "homework", "greedy"}),
        ("lesson", set(TITLES) - {"lesson", "beat"}),
    ],
)
def test_going_on_reaches_every_stop_and_going_back_undoes_it(first, left_out):
    space, stops = opened(), [Stop.at(first)]
    while after := neighbours(space, stops[-1].page)[1]:
        assert after not in stops
        read_query(space, as_query(after.address.partition("?")[2]))
        if after.page != "beat":
            assert neighbours(space, after.page)[0] == stops[-1]
        stops.append(after)
    assert {stop.page for stop in stops} == set(TITLES) - left_out


def test_the_tour_starts_at_the_reductions_on_any_graph_and_leaves_no_what_if_open():
    for slug in samples():
        assert beginning(opened(slug)).address == "reductions"
    space = opened()
    space.views = {"root": "Bank", "star_iteration": 2}
    assert {stop.page for stop in neighbours(space, "star_trees")} == {"star_trees"}
    read_query(space, as_query(neighbours(space, "junction_trees")[1].address.partition("?")[2]))
    assert space.views == {"star_iteration": 2}


def test_a_chapter_given_by_number_keeps_its_topic():
    space = opened()
    read_query(space, {"view.chapter": "5"})
    assert space.views == {"chapter": "fractions"}


def test_the_setting_is_chosen_for_a_new_graph_but_never_for_a_link_or_against_the_visitor():
    space, drawing = opened(), replace(sample("ring_road").instance, name="Mine", description="")
    space.open_own(drawing)
    space.change(classroom=True)
    space.open_own(replace(drawing, k=1))
    assert space.chooses_setting
    del space.views["setting"]
    space.open_own(drawing)
    assert not space.chooses_setting
    for query in ({"graph": "id"}, {"link": encode_link(Shared(drawing))}):
        space.views["setting"] = "auto"
        read_query(space, query)
        assert not space.chooses_setting and not space.options.classroom
