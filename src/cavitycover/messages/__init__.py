"""Message passing on one graph: warnings, surveys, and their stability."""
