"""Infinite random graphs: closed forms, population dynamics, and the same equations on a grid.

Throughout, pi is a survey pi^(0), q = 1 - pi, and a = e^-y. The atoms are the surveys that are
exactly 0 or 1; their weights are p1 and p2, and p3 is the weight of all the others.
"""
