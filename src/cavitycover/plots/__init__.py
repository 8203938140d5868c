"""The figures: DataFrames in, a Figure out."""
