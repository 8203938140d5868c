"""The paper's algorithms that build a cover: WP and SP decimation, and the local heuristics.

Decimation fixes the vertices that the messages are surest of, takes them out of the graph, and
passes the messages again on what remains.
"""
