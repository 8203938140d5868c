"""What the Snakefile and its rules call. Scripts import none of it."""
