"""Where each node lies in relation to the others, with y growing downwards. The canvas scales that to its box."""

from dsf_core.view.decks.layout.arrange import arrange, automatic_layout

__all__ = ["arrange", "automatic_layout"]
