"""From files, tables and other libraries' objects to a graph or weights, and from covers to files.

Start reading at `read` for files, and at `objects` for Python objects. A reader gives the graph
that its input holds, or refuses and says why. Whatever it skips or assumes gets a note.
"""
