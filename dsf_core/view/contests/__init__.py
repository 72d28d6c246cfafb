"""Answers set against each other: those of the algorithms, on one graph or many, and the learner's."""
