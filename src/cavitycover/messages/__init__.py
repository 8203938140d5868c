"""Message passing on one graph."""
