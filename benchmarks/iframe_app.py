"""The way of stepping that the player replaces: each click reruns Streamlit, which loads a new pyvis iframe."""

import re

import streamlit as st
from pyvis.network import Network

from dsf_core import Instance
from dsf_core.generators import random_graph
from dsf_core.view.decks.layout import arrange


def timed_graph() -> Instance:
    return random_graph(nodes=60, edges=180, pairs=10)


def pyvis_page(instance: Instance, step: int) -> str:
    """Pyvis's own page at its quickest: fixed positions, no physics, and nothing from the network."""
    network = Network(height="470px", directed=True, cdn_resources="in_line")
    for name, (x, y) in arrange(instance).items():
        network.add_node(name, label=name, x=x, y=y)
    for place, (source, target, cost) in enumerate(instance.edges):
        network.add_edge(source, target, label=f"{cost:g}", width=4 if place == step else 1, smooth=False)
    network.toggle_physics(False)
    return re.sub(r'<(link|script)\s+(href|src)="https://[^>]*>(</script>)?', "", network.generate_html())


if __name__ == "__main__":
    st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next")
    st.iframe(pyvis_page(timed_graph(), st.session_state["step"]), height=480)
