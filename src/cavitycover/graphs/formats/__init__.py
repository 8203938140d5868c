"""One parser per graph file format."""
