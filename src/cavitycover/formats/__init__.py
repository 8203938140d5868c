"""From files and other libraries' objects to a graph or weights, and from covers to files.

A reader gives the graph that its input holds, or refuses and says why. Whatever it skips or assumes
gets a note. Start at `read` for files, and at `objects` and `weights` for Python's objects.

- `source` turns a path or a stream into text.
- `declared` reads the formats that say what they are, such as DIMACS and GraphML.
- `table` turns anything else into one kind of table, and sets its heading apart.
- `layouts` finds what that table means: edges, a matrix, lists, weights, or a list of vertices.
"""
