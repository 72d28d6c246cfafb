"""One meaning for each colour, backed by a shape or a dash. The hues are Okabe and Ito's colour-blind-safe set."""

from typing import NamedTuple

THEMES = {
    "light": {
        "paper": "#ffffff", "ink": "#1c2330", "grey": "#6b7482", "blue": "#0072b2", "vermilion": "#c75200",
        "green": "#00875f", "orange": "#e69f00", "purple": "#b85590", "sky": "#2fa2e3", "yellow": "#f0d928",
    },
    "dark": {
        "paper": "#0e1117", "ink": "#eef1f6", "grey": "#98a2b3", "blue": "#5b9bff", "vermilion": "#ff7a45",
        "green": "#21c795", "orange": "#f2b12e", "purple": "#e590c2", "sky": "#7fd4f5", "yellow": "#a39617",
    },
}  # fmt: skip


class Role(NamedTuple):
    """How a marked node or edge looks. A `glow` ("full", "left" or "right") lies under whatever else marks it.

    The glow "region" shades all the ground that is nearest to its nodes, and draws a line around that.
    """

    label: str
    colour: str
    shape: str = "round"
    width: float = 4.0
    dash: tuple[int, ...] = ()
    glow: str = ""
    tint: float = 1.0


ROLES = {
    "shown": Role("", "grey", width=1.6),
    "source": Role("source", "blue", shape="tag"),
    "target": Role("target", "vermilion", shape="box"),
    "both": Role("source and target", "ink", shape="tag"),
    "pair": Role("pair to connect", "grey", width=1.6, dash=(2, 6)),
    "near-source": Role("within ℓ of the source", "blue", glow="left"),
    "near-target": Role("within ℓ of the target", "vermilion", glow="right"),
    "side": Role("the source's side of the cut", "blue", glow="region", tint=0.14),
    "member": Role("in U(s, t)", "yellow", glow="full", tint=0.75),
    "junction": Role("root", "purple", shape="hexagon", width=5),
    "bought": Role("bought", "green", width=4.5),
    "earlier": Role("bought earlier", "green", width=2.2),
    "candidate": Role("on offer", "orange", width=4.5),
    "metric": Role("metric edge", "orange", width=3.5, dash=(12, 7)),
    "star": Role("star, into the root", "blue", width=3.5, dash=(4, 4)),
    "lp": Role("fraction bought, x × cost", "sky"),
    "rounded": Role("rounded LP", "sky", glow="full", tint=0.4),
    "path": Role("path", "ink", width=3.2),
    "generated": Role("added by a reduction", "ink", width=2.2, dash=(6, 5)),
    "unused": Role("not taken", "grey", width=2.6, dash=(3, 5)),
}
