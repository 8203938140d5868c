"""Reductions: ways to shrink a graph that keep at least one of its lightest covers."""
