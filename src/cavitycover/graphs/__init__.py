"""The graph type, its structure, and random graphs. Nothing here knows of files or tables."""
