"""One small cover of a graph, and a proven lower bound on all its covers.

There are two ways in. `api` serves users, and `proofs` serves the counter. Both lead through
`real_weights` to `auto`, which has the four steps of the default method. The folders hold:

    request      what the user has asked for, and the referee that keeps the best answer
    budget       the time, the steps, the threads and the random numbers that a solve may use
    structure    ways to tell one kind of graph from another, and to cut it into pieces
    reductions   step 1
    bounds       step 2, and the engines that raise a bound
    heuristics   step 3, and the engines that find covers
    exact        the engines that do both
    search       step 4, which gives the engines their turns

A module's tuned numbers are in a class at its top, and `TUNING` holds the values in use. They were
chosen by benchmarks on kinds of graph, and `budget` explains their units. None of them can make a
cover or a bound wrong.
"""
