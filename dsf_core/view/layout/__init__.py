"""Where each node is drawn, in pixels at full zoom, with y growing downwards."""

from dsf_core.view.layout.arrange import arrange, automatic_layout
from dsf_core.view.layout.satellites import Surroundings

__all__ = ["Surroundings", "arrange", "automatic_layout"]
