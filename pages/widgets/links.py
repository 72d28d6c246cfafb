"""What a page's address may ask for: `?link=` with a shared graph, `?sample=` and `?step=`."""

from dataclasses import replace

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.formats import instance_to_json
from dsf_core.instance import Instance
from dsf_core.options import Options
from dsf_core.samples import sample, samples
from dsf_core.share import Shared, decode_link, encode_link
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace

LINK_PARAMETER = "link"
# A browser holds no larger whole number exactly, and Streamlit's number fields refuse one.
_LARGEST_WHOLE = 2**53 - 1


def link_token(page: str) -> str:
    """The visitor's graph, settings and views. The step is the browser's to add."""
    space = workspace()
    return encode_link(Shared(space.instance, replace(space.options, time_limit=None), page, settings=space.views))


def open_link() -> None:
    """Apply the address's parameters once, then drop them, so that they do not undo later changes."""
    notice = st.empty()
    query = {name: st.query_params.pop(name) for name in (LINK_PARAMETER, "sample", "step") if name in st.query_params}
    try:
        if LINK_PARAMETER in query:
            _open_shared(decode_link(query[LINK_PARAMETER]))
        elif "sample" in query:
            workspace().open_sample(sample(query["sample"]).slug)
    except InputError as error:
        notice.error(escape_markdown(str(error)))
    else:
        if "step" in query:
            workspace().wanted_step = query["step"][:12]


def _open_shared(shared: Shared) -> None:
    space, options = workspace(), _usable(shared.options)
    if slug := _sample_equal_to(shared.instance):
        space.open_sample(slug)
        space.options = options
    else:
        space.open_own(shared.instance, options)
    # Pages check each view as they read it.
    space.views = dict(shared.settings)
    space.wanted_step = str(shared.step) if shared.step else None


def _usable(options: Options) -> Options:
    """How long a run may take is for the server to say, not for a link."""
    for name in ("k", "level", "seed"):
        if (getattr(options, name) or 0) > _LARGEST_WHOLE:
            raise InputError(f"This link cannot be opened. Its {name} is too large.")
    return replace(options, time_limit=None, classroom=bool(options.classroom), derandomize=bool(options.derandomize))


def _sample_equal_to(instance: Instance) -> str | None:
    content = instance_to_json(instance)
    return next((slug for slug, known in samples().items() if instance_to_json(known.instance) == content), None)
