"""Lower bounds on the weight of a cover."""
