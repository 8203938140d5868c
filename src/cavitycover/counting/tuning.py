"""Every tuned number of counting. They decide what is answered and how soon, but no answer."""

# Memory

# Of one piece's tables, which take 30 bytes an entry. Filling that many takes a few seconds.
MOST_ENTRIES = 40_000_000
# Of the circuit, which takes about 80 bytes a gate while it is read.
MOST_GATES = 12_000_000
# Of the long integers that are held at once: the weights, or the counts of all the gates.
MOST_INTEGER_BYTES = 1_500_000_000

# Of the covers that a search for a path between two clusters has met, at about 200 bytes each.
MOST_COVERS_VISITED = 5_000_000

# Time. The clock is looked at after this much of each kind of work, which is a few milliseconds.

ENTRIES_PER_SLICE = 100_000
GATES_PER_SLICE = 4000
FORMULA_WORK_PER_SLICE = 2_000_000
MOST_NODES_PER_SLICE = 2000
# A search for one cover stops only at the end of a slice, so its first slices are short.
FIRST_NODES_PER_SLICE = 30
# What an order's search gets through in a second, on a slow machine: pairs of neighbours.
PAIRS_PER_SECOND = 4_000_000

# The rules

# Another round is made only if the last one has decided this share of the vertices.
ROUND_MUST_DECIDE = 0.02
# A dominated vertex of a higher degree is rare, and looking for one takes cubic time in a clique.
MOST_DOMINATED_DEGREE = 50

# Elimination

# Components up to this size are always narrow. They are eliminated together, which saves calls.
LARGEST_BUNDLED = 24
# Where flips are quick, it pays to find the frozen vertices rather than fill more entries than
# these for each vertex.
ENTRIES_PER_QUICK_FLIP = 600.0
# And then to branch, rather than fill more entries than this many times the cube of the size.
ENTRIES_BEFORE_QUICK_BRANCHES = 0.3
# Within a branch, it pays to branch again rather than fill more entries than these.
ENTRIES_IN_A_BRANCH = 300_000
# Orders differ in their entries by up to this factor, so further ones are tried. They may take this
# share of the time that the best one's tables would.
SPREAD_OF_ORDERS = 100
ORDERING_SHARE = 0.1
# The time of one order, in table entries for each vertex and each entry of the graph.
ORDER_COST = 20
# The pairs that are spent on measuring the width, for the message of a refusal.
PAIRS_FOR_REFUSAL = 1_000_000
# That message compares it with this width, beyond which the tables seldom fit in MOST_ENTRIES.
USUAL_WIDEST = 30

# Flips

# Up to this size, and with no weights, one tree search answers far sooner than the whole solver.
LARGEST_QUICK_FLIP = 200
# All the flips take about as long as one proof of the minimum for each so many vertices. So that
# first proof is given up after its share of the time, which is kept above a least share and time.
VERTICES_PER_PROOF = 50
LEAST_PROOF_SHARE = 1 / 16
LEAST_PROOF_SECONDS = 1.5
# Once this share of a piece is known to be frozen, the rest is easier, and may have become narrow.
FROZEN_PER_ROUND = 0.2
# Sweeps of random swaps from each minimum cover that is found. Each can save many flips.
SWAP_SWEEPS = 20

# The formula

# Above this many entries in the graph, packing and loading it take seconds.
MOST_ENTRIES_FOR_FORMULA = 300_000
# More rounds of packing would take longer than the cores that they save.
PACKING_ROUNDS = 100
# The work, as the solver counts it, after which flips do without the formula. Meshes need about
# half of this for each vertex or entry, and random graphs would need far more.
FORMULA_WORK_PER_ENTRY = 40_000
MOST_FORMULA_WORK = 1_000_000_000

# Branching

# It gives up once its pace foretells this many times the time that is left. The pace must have been
# measured over these seconds, so that one hiccup cannot decide.
HOPELESS_FORECAST = 5
SECONDS_FOR_A_PACE = 1
# Python's own limit on recursion is near four times this.
DEEPEST_BRANCH = 200
