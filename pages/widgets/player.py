"""The player on a page."""

import hashlib
import json

from dsf_core.view.assets import PLAYER_STYLES
from dsf_core.view.deck import Deck
from pages.widgets.arrival import arrival_step
from pages.widgets.component import mount
from pages.widgets.navigation import current_page
from pages.widgets.route import argument, neighbours
from pages.widgets.state import workspace


def show_player(deck: Deck, *, subject: object = "", first_step: int = 1) -> None:
    """The player remembers its step for each page, graph and `subject`, and jumps when `first_step` changes."""
    page = current_page()
    _, after = neighbours(workspace(), page)
    deck = {**deck, "next": f"Next: {after.title}" if after and not deck.get("still") else None}
    if why := argument(workspace(), page):
        deck["link"] = {"label": "Why this works", "address": why.address}
    data = {
        "deck": deck,
        "digest": hashlib.sha256(json.dumps(deck).encode()).hexdigest(),
        "page": page,
        "visit": f"{page} {deck['scene']['key']} {subject}",
        "firstStep": str(first_step),
        "arrival": arrival_step(page),
    }
    mount("app/embed.js", PLAYER_STYLES, data, f"player_{page}")
