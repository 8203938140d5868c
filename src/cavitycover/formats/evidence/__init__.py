"""What graph does a table hold? All the evidence is weighed here, in this order:

1. `shapes`: a square of numbers is a matrix, and rows that list each vertex's neighbours are an
   adjacency list.
2. `header`: otherwise it may be an edge list. Does its first row name the columns?
3. `ends`: which two columns hold the vertices? `columns` says what speaks against one column, and
   `objections` what speaks against a pair.

Where two readings remain, or none, `Unclear` says so. These modules see only cells of text, so the
same rule holds for files, sheets and DataFrames.
"""
