"""The claims, Table 1 and the page: DataFrames in, verdicts and text out."""
