"""The graph type, random graphs and file formats."""
