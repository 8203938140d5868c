"""All the minimum covers of a graph: their number, Eq. 1, and the vertices that they agree on.

The solver's reductions keep one minimum cover. Every step here keeps them all.

Start reading at `untangling`, which takes the frozen vertices out of a graph and splits the rest.
`backbone` needs no more than that. `counter` goes on to put all the covers into a `circuit`, from
which the answers are read.

With weights, a minimum cover is one of the least weight.

Of the solver it uses only the clock, and the questions in `solver.proofs`. Its tuned numbers are
kept as the solver's are. They decide what is answered and how soon, but no answer.
"""
