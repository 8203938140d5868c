"""Timings and comparisons: `make bench`, or `make bench ONLY="sweep growth"`."""
