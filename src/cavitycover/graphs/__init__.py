"""The graph type and random graphs."""
