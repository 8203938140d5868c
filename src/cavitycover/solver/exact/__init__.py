"""Ways to find a cover and prove that none is lighter."""
