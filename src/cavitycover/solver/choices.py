"""The methods that users can name. This module imports nothing, so `--help` can list them."""

METHODS = ("auto", "survey", "clique-survey", "warning", "leaf-removal", "glr", "gazmuri")
