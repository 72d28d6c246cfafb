"""Turns steps into frames, and frames into what the player shows."""
