"""A largest clique of a graph, or with weights a heaviest one, and a proven upper bound.

A clique is what a cover of the complement leaves out. But the complement of a sparse graph is vast,
so `neighbourhoods` splits the question into small ones, and `search` hands the hard ones among them
to the solver. `api` puts the answer in the user's terms.
"""
