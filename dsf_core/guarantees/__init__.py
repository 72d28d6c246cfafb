"""The paper's statements as inequalities, checked with the numbers of real runs."""
