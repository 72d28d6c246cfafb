"""What the page "Why it works" shows: a proof, a tight example, the statements with their numbers, and the ratios."""
