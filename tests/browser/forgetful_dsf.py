"""`dsf`, with a server that is fresh for every visitor, without the seconds that starting a new one takes.

Until some script has called st.navigation, Streamlit runs a linked page without app.py. That flag is all that sets
a fresh server apart, so it is put back whenever a tab connects.
"""

from streamlit.runtime.app_session import AppSession
from streamlit.runtime.pages_manager import PagesManager

from dsf_core.cli import main

start_session = AppSession.__init__


def start_session_afresh(*arguments, **options):
    PagesManager.uses_pages_directory = None
    start_session(*arguments, **options)


assert PagesManager.uses_pages_directory is None, "Streamlit has changed how it notices pages/"
AppSession.__init__ = start_session_afresh
main()
