"""Homework for a class list: setting it, and marking what is handed in."""
