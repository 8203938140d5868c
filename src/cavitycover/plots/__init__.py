"""Figures and pages: DataFrames in, a Figure or text out."""
