"""The pictures of `--plot`: a small graph is drawn, and a large one is summed up."""
