"""One small cover of a graph, and a proven lower bound on all its covers.

Start reading at `api`, which checks the arguments, and then at `auto`, which has the four steps of
the default method. `referee` keeps the best answer on the user's behalf. `engine` says how to add a
search, and `tuning` has every tuned number.
"""
