"""What every Numba kernel shares: the decorator, its cache, random numbers and vectors."""
