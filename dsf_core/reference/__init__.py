"""What the paper's algorithms are measured against: the optimum, bounds and heuristics."""
