import base64
import json
import random
import zlib
from contextlib import suppress
from dataclasses import replace
from urllib.parse import quote

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dsf_core import InputError, Instance
from dsf_core.options import Options
from dsf_core.samples import samples
from dsf_core.share import MAX_LINK_CHARACTERS, LinkTooLargeError, Shared, decode_link, encode_link
from tests.support import random_instance, small_instances

# Links live on in slides and course pages: never change this token.
VERSION_1 = (
    "v1.eNpNUctuwzAM-xed3SItUAzIV-y8ohg0W020OXZgK0W3In-2235scl7bzaAoiqQfwCELBktQP-AaU4cCNbh83W0DAzdKmWOA-mAgYKdceOY"
    "QyOnMcSIr-qwlDaTz6ChDfX4AKwaolDvU1b4y8An17rA_jWaZvfx8J7YtbICF8WKAXLMo5Dik4mxSEUwNyb81AzZmBY6z5Eb-m28rdiNX5UKPn"
    "MqF8yRs4WLm17p5Uc6Hph0NxF40eS7toG9iYmk7FczDm-dAmGBihsF7A55u5NWPgUylkCd1wB29eu5YVtINE2MopuamisthHaLvWyyJtC3yfoX"
    "79WE95pxi7Na2HSUMLnb8pcmv6LNi70OwMn0X4CBRL_SaikOjAN3RiiLUZ_aFUu1Lyh6b0ty6uctUSFlILx-mPCIqMNWg52X5kj6RY9VbzEibK"
    "LfRuyJ7PM09z9bH8Re_ysob.c6f5cac7"
)
PINNED = Shared(
    Instance.build(
        [("a", "Zürich", 2.5), ("Zürich", "c", 0)],
        [("a", "c"), ("a", "Zürich")],
        k=1,
        positions={"a": (0, -1.5)},
        name="Pinned",
    ),
    Options("sublinear", seed=7, alpha=2.0, classroom=True),
    "junction-set",
    12,
    {"root": "a", "predict": True, "threshold": 0.25, "pair": None},
)
scalars = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text()


def forged(packed):
    """A token with a right checksum around any bytes."""
    text = "v1." + base64.urlsafe_b64encode(packed).decode().rstrip("=")
    return f"{text}.{zlib.crc32(text.encode()):08x}"


def pinned_content():
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(VERSION_1.split(".")[1] + "==")))


def test_a_version_1_link_opens():
    assert decode_link(VERSION_1) == PINNED
    assert decode_link(f" {VERSION_1[:70]}\r\n{VERSION_1[70:]}\n") == PINNED


@given(
    small_instances() | small_instances(directed=False, setpairs=True),
    st.integers(0, 10**6),
    st.dictionaries(st.text(), scalars, max_size=4),
)
def test_a_link_restores_everything_and_needs_no_escaping(instance, step, settings):
    shared = Shared(instance, Options("best", level=3, tau=0.1), "greedy", step, settings)
    token = encode_link(shared)
    assert quote(token, safe="") == token
    assert decode_link(token) == shared


def test_every_sample_fits_even_through_a_proxy_that_allows_8_kb():
    for sample in samples().values():
        token = encode_link(Shared(sample.instance, sample.options))
        assert len(token) < 8000
        assert decode_link(token) == Shared(sample.instance, sample.options)


def test_odd_names_and_numpy_numbers_survive():
    names = ["</script>", " spaced ", "007", "=1+1", "a\nb", "🙂", "e\u0301", "é"]
    instance = Instance.build([(name, "t", 1e-9) for name in names], [(name, "t") for name in names])
    shared = Shared(instance, Options(seed=np.int64(3), p=np.float32(0.5)))
    assert decode_link(encode_link(shared)) == shared


def test_a_graph_too_large_has_its_own_error():
    for instance in (random_instance(500, 5000, 5, seed=0), replace(PINNED.instance, description="a" * 2**20)):
        with pytest.raises(LinkTooLargeError, match="as a file"):
            encode_link(Shared(instance))


def test_every_truncation_and_every_changed_character_is_noticed():
    for place in range(len(VERSION_1)):
        other = "0" if VERSION_1[place] != "0" else "1"
        for token in (VERSION_1[:place], VERSION_1[:place] + other + VERSION_1[place + 1 :]):
            with pytest.raises(InputError, match="damaged or incomplete"):
                decode_link(token)


@pytest.mark.parametrize(
    ("token", "message"),
    [
        ("v2.anything", "newer release"),
        (forged(zlib.compress(json.dumps(pinned_content() | {"options": {"new": 1}}).encode())), "newer release"),
        (forged(zlib.compress(b" " * 9_000_000)), "unpacks to more than"),
        (forged(zlib.compress(b"[" * 500_000)), "damaged"),
        (forged(zlib.compress(b"9" * 5000)), "damaged"),
        (forged(zlib.compress(b"{}")[:-2]), "damaged"),
        (forged(b"not compressed"), "damaged"),
        ("v1." + "a" * MAX_LINK_CHARACTERS, "longer than"),
        ("\ud800é", "damaged"),
    ],
    ids=range(9),
)
def test_a_bad_token_gets_its_reason(token, message):
    with pytest.raises(InputError, match=message):
        decode_link(token)


def test_forged_content_opens_or_raises_only_input_error():
    odd = [None, True, -1, 0, 2, 0.5, 10**400, float("nan"), float("inf"), "", "a", "../x", "\ud800", [], [[]], {}]
    rng = random.Random(0)
    opened = 0
    for _ in range(1500):
        holder, key = {"content": pinned_content()}, "content"
        root = holder
        while isinstance(holder[key], dict | list) and holder[key] and rng.random() < 0.9:
            holder = holder[key]
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = rng.choice(odd)
        with suppress(InputError):
            shared = decode_link(forged(zlib.compress(json.dumps(root["content"]).encode())))
            opened += 1
            assert decode_link(encode_link(shared)) == shared
    assert 50 < opened < 1000
