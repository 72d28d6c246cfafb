"""What a page's address may ask for: `?sample=` and `?step=`."""

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.samples import sample
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace


def open_link() -> None:
    """Apply the address's parameters once, then drop them, so that they do not undo later changes."""
    notice = st.empty()
    query = {name: st.query_params.pop(name) for name in ("sample", "step") if name in st.query_params}
    try:
        if "sample" in query:
            workspace().open_sample(sample(query["sample"]).slug)
    except InputError as error:
        notice.error(escape_markdown(str(error)))
    else:
        if "step" in query:
            workspace().wanted_step = query["step"][:12]
