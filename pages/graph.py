import streamlit as st

from dsf_core.samples import samples
from pages.widgets.graph.dialogs import current_dialog, open_dialog
from pages.widgets.graph.editor import show_editor
from pages.widgets.graph.saving import save_menu
from pages.widgets.graph.sources import generator_dialog, samples_dialog
from pages.widgets.graph.upload import upload_dialog
from pages.widgets.navigation import open_page
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace
from pages.widgets.take_away import take_away_menu

DIALOGS = {
    "Samples": (":material/school:", samples_dialog),
    "Upload or paste": (":material/upload:", upload_dialog),
    "Generate": (":material/casino:", generator_dialog),
}
LONGEST_DESCRIPTION = 200

open_page("graph")
space = workspace()
about = samples()[space.sample].teaches if space.sample else " ".join(space.instance.description.split())
if len(about) > LONGEST_DESCRIPTION:
    about = about[:LONGEST_DESCRIPTION] + "…"

with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
    for title, (icon, _) in DIALOGS.items():
        st.button(title, icon=icon, on_click=open_dialog, args=(title,))
    save_menu()
    # A fixed height, so that the canvas stays put when the first edit of a sample changes these words.
    with st.container(key="graph-about", height=46, border=False, vertical_alignment="center"):
        st.caption(escape_markdown(about))
    with st.container(width="content"):
        take_away_menu(None)

show_editor()
if dialog := current_dialog():
    DIALOGS[dialog][1]()
