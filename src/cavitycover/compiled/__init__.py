"""What every kernel shares. A kernel is a hot loop that Numba compiles to machine code."""
