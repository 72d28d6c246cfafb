"""What the Graph page needs from Python: graphs as the editor holds them, and the preview of a file."""

from dsf_core.view.editing.drawing import Drawing, answer, drawable, editor_limits, from_drawing, to_drawing
from dsf_core.view.editing.preview import File, Preview, generate, preview

__all__ = [
    "Drawing",
    "File",
    "Preview",
    "answer",
    "drawable",
    "editor_limits",
    "from_drawing",
    "generate",
    "preview",
    "to_drawing",
]
