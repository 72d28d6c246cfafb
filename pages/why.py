import streamlit as st

from pages.widgets.navigation import open_page
from pages.widgets.route import WHY_PARTS
from pages.widgets.state import bound_view
from pages.widgets.toolbar import toolbar
from pages.widgets.why import parts

open_page("why")
bar = toolbar()
with bar.left:
    binding = bound_view("why_part", "proof", WHY_PARTS.__contains__)
    part = st.segmented_control("Part", WHY_PARTS, format_func=WHY_PARTS.__getitem__, required=True, **binding)
{"proof": parts.proof, "figure_2": parts.figure_2, "lemmas": parts.lemmas, "ratios": parts.ratios}[part](bar)
