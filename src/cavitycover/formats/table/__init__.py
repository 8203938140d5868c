"""Text, a sheet, Parquet or a DataFrame as one kind of table, whatever its cells may mean.

`table.Table` is that kind. `splitting`, `sheets` and `frames` make one, and `heading.set_apart`
parts its comments, titles and header from its records. `cells`, `names`, `amounts` and `labels` say
what a single cell can be.
"""
