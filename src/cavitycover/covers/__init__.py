"""Algorithms that build vertex covers and bound their size."""
