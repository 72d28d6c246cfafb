"""Where each node lies in relation to the others, with y growing downwards. The canvas scales that to its box."""

from dsf_core.view.decks.layout.arrange import arrange, arranged, automatic_layout, is_slow_to_arrange

__all__ = ["arrange", "arranged", "automatic_layout", "is_slow_to_arrange"]
