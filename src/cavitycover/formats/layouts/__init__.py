"""What a table means. Each layout has a file, which gets the records below the table's heading.

A layout of graphs is a function `read(table, dialect)`. It returns the graph, or None if the table
has another layout. `graphs` tries them in turn, and `edges` comes last. `weights` and `vertex_list`
read tables about a known graph.

Evidence chooses a reading by a few general rules. An objection only refuses, and never chooses.
"""
