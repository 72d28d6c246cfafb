"""The page Homework. What a lecturer brings to it stays in their own session, and out of the shared cache."""
