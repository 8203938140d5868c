"""Our solver: reductions, bounds, local search, and the loop that joins them."""
