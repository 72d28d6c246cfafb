"""A run with its frames, the slices of it that pages show, and what it might have done instead."""
