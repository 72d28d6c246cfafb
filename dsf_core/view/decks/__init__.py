"""From frames to a deck, the plain JSON that the player shows."""
