"""The pieces of the Graph page."""
