"""Streamlit's entry point: `streamlit run app.py`, or `dsf app`."""

from pages.widgets.navigation import run_app

run_app()
