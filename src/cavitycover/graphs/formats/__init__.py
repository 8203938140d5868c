"""One module for each family of graph files, over a shared `Text` and `Fields`."""
