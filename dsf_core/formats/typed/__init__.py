"""Graphs as people type them, read by one grammar."""
