"""Table 1 and the report as text: DataFrames in, strings out."""
