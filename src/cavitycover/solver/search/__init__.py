"""Improving a cover."""
