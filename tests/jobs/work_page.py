"""A Streamlit page that uses `compute` as its query string asks."""

import streamlit as st

from pages.widgets.work import compute
from tests.jobs import tasks

st.session_state.runs = st.session_state.get("runs", 0) + 1
st.text(f"Run {st.session_state.runs}")
st.button("Rerun the page")
if "gate" in st.query_params:
    st.text("No result" if compute("**Solving**", tasks.hold, st.query_params.gate) is None else "Finished")
if "refuse" in st.query_params:
    compute("Solving", tasks.refuse, st.query_params.refuse)
    compute("Solving", tasks.refuse, st.query_params.refuse)
if "broken" in st.query_params:
    raise RuntimeError("Broken on purpose.")
