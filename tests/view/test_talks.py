"""A talk's file, and the deck that its addresses lead to."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dsf_core.errors import InputError
from dsf_core.samples import sample
from dsf_core.share import Shared, encode_link
from dsf_core.view.screens import Place, packed_at
from dsf_core.view.talks import problems_of, read_talk, screens_of, starters, stop_screen, talk_deck
from dsf_core.view.talks.files import LONGEST_REMARK, MOST_BYTES, MOST_STOPS
from dsf_core.view.talks.lookup import step_named
from pages.widgets import qr_code
from tests.support import RELEASED
from tools.record_steps import steps_at

LP = "/lp?sample=lighthouse_bay&step=8"


def file_of(*stops, **fields):
    entries = [{"address": stop} if isinstance(stop, str) else stop for stop in stops]
    return json.dumps({"format": "dsf-talk", "version": 1, "stops": entries, **fields}, indent=1)


def shown(talk):
    deck, checked = talk_deck(talk, screens_of(talk, lambda place, _: stop_screen(place)))
    return deck["frames"] if deck else [], problems_of(talk, checked)


@pytest.mark.parametrize("minutes", [20, 90])
def test_every_stop_of_a_shipped_talk_is_shown(minutes):
    frames, problems = shown(starters()[minutes])
    assert problems == [] and len(frames) == len(starters()[minutes].stops) >= 10


def test_a_stop_shows_its_pages_step_with_or_without_a_host_and_by_a_link():
    bay = sample("lighthouse_bay")
    steps = packed_at(Place("lp", bay.instance, bay.options)).deck()["frames"]
    eighth = [step for step in steps if step["numbered"]][7]
    link = f"/lp?link={encode_link(Shared(bay.instance, bay.options))}&step={eighth['name']}"
    frames, problems = shown(read_talk(file_of(LP, f"https://example.org/course/dsf{LP}", link)))
    assert problems == []
    assert [(frame["caption"], frame["picture"]) for frame in frames] == [(eighth["caption"], eighth["picture"])] * 3


@pytest.mark.parametrize(
    ("stop", "cause"),
    [
        ("/nowhere", "no page 'nowhere'"),
        ("/lp?sample=atlantis", "atlantis"),
        ("/lp?step=i9-round", "no step 'i9-round'"),
        ("/lp?step=999", "no step '999'"),
        ("/lesson?view.chapter=last", "no 'last'"),
        ("/lp?link=v1.broken", "link"),
        ("/lp?graph=c7b450e7", "only one browser keeps"),
        ("/greedy?level=many", "level"),
        ({"remark": "Where?"}, 'no "address"'),
    ],
)
def test_a_stop_that_leads_nowhere_is_named_and_the_others_are_kept(stop, cause):
    frames, (problem,) = shown(read_talk(file_of(LP, stop, "/pairs")))
    assert problem.startswith("Stop 2 is left out") and cause in problem
    assert [frame["phase"] for frame in frames] == ["LP and rounding", "Good and bad pairs"]


def test_damage_costs_only_the_stop_that_it_is_in():
    whole = file_of(*({"address": f"/lp?step={at}", "remark": f"R{at}"} for at in (1, 2, 3)), title="Mine")
    talk = read_talk(whole.replace('"R2"', '"R2'))
    assert [stop.remark for stop in talk.stops] == ["R1", "R3"]
    assert talk.problems == ("Stop 2 is left out: the file is damaged there, from line 9 on.",)
    cut_short = read_talk(whole[: whole.index("R3")])
    assert len(cut_short.stops) == 2 and "Stop 3" in cut_short.problems[0]


@given(st.data())
def test_no_damage_is_silent_or_a_traceback(data):
    whole = file_of(*(f"/lp?step={at}" for at in range(4)))
    start = data.draw(st.integers(0, len(whole)))
    damaged = (
        whole[:start] + data.draw(st.text('{}[]",:\\x', max_size=2)) + whole[start + data.draw(st.integers(0, 3)) :]
    )
    try:
        talk = read_talk(damaged)
    except InputError as error:
        assert "talk" in str(error)
    else:
        assert len(talk.stops) == 4 or talk.problems


def test_each_limit_is_stated():
    talk = read_talk(file_of({"address": LP, "remark": "x" * (LONGEST_REMARK + 1)}, *[LP] * (MOST_STOPS + 1)))
    assert (len(talk.stops), len(talk.stops[0].remark)) == (MOST_STOPS, LONGEST_REMARK)
    assert talk.problems == (
        "The remark of stop 1 is cut to 1,000 characters, which is the limit.",
        "A talk has at most 100 stops, so 2 stops are left out, from stop 101 on.",
    )
    with pytest.raises(InputError, match="at most 2 MB"):
        read_talk(" " * (MOST_BYTES + 1))
    with pytest.raises(InputError, match="newer release"):
        read_talk(file_of(LP, version=2))


def test_a_remark_is_not_read_as_markup():
    remark = "<b>$k$</b> costs $5, [[tau]] and **so** on"
    ((frame,), _) = shown(read_talk(file_of({"address": LP, "remark": remark})))
    assert frame["stop"]["remark"] == remark


def test_a_saved_talk_opens_whole():
    talk = read_talk((RELEASED / "talk.json").read_bytes())
    frames, problems = shown(talk)
    saved = json.loads((RELEASED / "talk.json").read_text(encoding="utf-8"))["stops"]
    assert problems == []
    assert [one["stop"]["remark"] for one in frames] == [stop["remark"] for stop in saved]
    for frame, stop, name in zip(frames, saved, ("i1-round", "optimum", "task"), strict=True):
        step = step_named(steps_at(stop["address"]), name)
        assert (frame["title"], frame["picture"]) == (step["title"], step["picture"])


@pytest.mark.parametrize(
    ("place", "listening_on", "address"),
    [
        ("https://example.org/dsf/lp?step=3", "127.0.0.1", "https://example.org/dsf/lp?sample=x&step=3"),
        ("http://localhost:8501/lp?step=3", "0.0.0.0", "http://192.0.2.7:8501/lp?sample=x&step=3"),
        ("http://localhost:8501/lp?step=3", "127.0.0.1", None),
        ("https://example.org/lp?step=" + "3" * 900, "0.0.0.0", None),
    ],
)
def test_there_is_a_qr_code_only_for_a_short_address_that_others_can_reach(monkeypatch, place, listening_on, address):
    monkeypatch.setattr(qr_code, "network_addresses", lambda: {"192.0.2.7": "Wi-Fi"})
    adapters = qr_code.adapters_for(place, listening_on)
    assert bool(adapters) == ("192.0.2.7" in (address or ""))
    code = qr_code.qr_code(place, "sample=x", next(iter(adapters), None))
    assert code.get("address") == address
    assert ("picture" in code, "reason" in code) == (bool(address), not address)
