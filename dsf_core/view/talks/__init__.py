"""A lecturer's own talk: a list of stops, each of which is a place and a step."""

from dsf_core.view.talks.files import Talk, read_talk, starters
from dsf_core.view.talks.stops import Checked, left_out_of, packed_talk, problems_of, screens_of, stop_screen, talk_deck

__all__ = [
    "Checked",
    "Talk",
    "left_out_of",
    "packed_talk",
    "problems_of",
    "read_talk",
    "screens_of",
    "starters",
    "stop_screen",
    "talk_deck",
]
