"""Section 4: the greedy algorithm for k-DSF over junction star-trees."""
