"""What graph does a table hold? All the evidence is weighed here, in this order:

1. `shapes`: a square of numbers is a matrix, and rows that list each vertex's neighbours are an
   adjacency list.
2. `header`: otherwise it may be an edge list. Does its first row name the columns?
3. `ends`: which two columns hold the vertices? `cells` says what speaks against a column.

Where two readings remain, or none, `Unclear` says so. Nothing here knows about files.
"""
