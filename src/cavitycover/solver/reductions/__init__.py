"""Shrinking a graph while keeping a minimum cover."""
