"""Section 3: the sublinear approximation for DSF."""
