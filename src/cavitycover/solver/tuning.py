"""Every tuned number of the solver, with what it trades against what.

No value here can make a cover or a bound wrong. They were chosen by benchmarks on kinds of graph:
random, geometric, made of cliques, and the public sets in docs/solver.md.

Three units recur:

- A pass is the time to visit every vertex and every entry of a graph once. Work that cannot be
  paused has its cost in passes, and is begun only if the clock grants that many.
- Work counts the entries that a kernel looks at. Unlike time it repeats exactly, so searches take
  turns by it.
- A share is a part of a whole, from 0 to 1.
"""

# --- The clock ---------------------------------------------------------------------------------

# A pass over a graph too large for the cache, per vertex or entry. A higher value keeps time limits
# more surely, and skips more of the work that would have fitted.
PASS_SECONDS = 25e-9
# Kept back from the search, for undoing the reductions and checking the cover.
FINISHING_PASSES = 0.25
# With limits on both steps and time, cooling goes by the steps, which repeat. It goes by the time
# once that has run ahead by this share, since the search would otherwise end while still hot.
TIME_LEAD_OVER_STEPS = 0.2

# --- Judging a graph by its triangles ----------------------------------------------------------

# Edges that are sampled. This many give each share to about 3%, in no noticeable time.
SAMPLED_EDGES = 300
# An edge's triangles count if there are this many times as many as chance would give. A lower value
# takes dense random graphs for structured ones.
TRIANGLES_OVER_CHANCE = 3
# A graph is made of cliques if this share of its edges lies in cliques, and they outnumber its
# tangled edges by this factor. Otherwise surveys on cliques cost more than they gain.
LEAST_SHARE_IN_CLIQUES = 0.2
CLIQUES_OVER_TANGLES = 8
# Above this share of tangled edges, messages mislead, and a greedy start is better and quicker.
MOST_TANGLES_TO_DECIMATE = 0.5
# Above this share, one decimation still helps, but further ones lose to local search.
MOST_TANGLES_TO_REPEAT = 0.25

# --- Step 1: reductions ------------------------------------------------------------------------

# Of the time. Reductions are exact, but those that come late remove less than a search would gain.
REDUCTION_TIME_SHARE = 0.3
# If this share of the vertices lies in bipartite components, the LP is most of the answer, and it
# gets this share of the time instead.
MOSTLY_BIPARTITE = 0.5
BIPARTITE_LP_TIME_SHARE = 0.9
# Rounds of the rules and the LP end once one leaves this share of the vertices, or after this many.
# Each round costs as much as the first, and the late ones remove next to nothing.
ROUND_MUST_SHRINK_TO = 0.995
MAX_REDUCTION_ROUNDS = 30
# A first round is begun with time for its cheapest rules, and a later one with time to split too.
FIRST_ROUND_PASSES = 1
NEXT_ROUND_PASSES = 2
# The costly rules and the LP need this much time. With less, message passing makes more of it.
THOROUGH_REDUCTION_PASSES = 40
# The cost of finding the components, and of the LP's work between two looks at the clock.
COMPONENT_PASSES = 2
LP_STAGE_PASSES = 1
# On a graph of cliques, funnels are undone if they leave more than this share of the vertices and
# more than this number. A remainder that large needs its cliques whole, for surveys.
FUNNELS_MUST_SHRINK_TO = 0.5
FUNNELS_MAY_LEAVE = 10_000
# The rules' work between two looks at the clock: a few milliseconds.
RULE_WORK_PER_CALL = 500_000
# Room for the lists that rules lengthen: this many times the graph's entries, and a few more. When
# it is used up, rules that add edges stop, which bounds the memory and the graph's density.
POOL_GROWTH = 3
POOL_SLACK = 1000
# The flow's labels are made exact after this many visits to each entry. Exact labels cost a pass,
# and stale ones send flow the long way round.
FLOW_WORK_PER_ENTRY = 3

# Each rule stops at a size beyond which it costs much and rarely applies. Without weights:
MAX_FUNNEL_DEGREE = 8
MAX_CONFINING_SET = 24
# With weights: the degrees of a simplicial vertex, of one whose list is copied or woken, of one
# that may outweigh a neighbour, and of that neighbour.
MAX_SIMPLICIAL_DEGREE = 8
MAX_COPIED_DEGREE = 32
MAX_OUTWEIGHING_DEGREE = 16
MAX_OUTWEIGHED_DEGREE = 64

# --- Step 2: bounds ----------------------------------------------------------------------------

# A bound improves no cover, so a partition into cliques is made only with this much time to spare.
# The second, by degree, seldom adds much, and waits for more.
FIRST_PARTITION_PASSES = 12
SECOND_PARTITION_PASSES = 40
# The paper's methods have their cover by then, so their bound needs only the time that it takes.
QUICK_BOUND_PASSES = 2

# --- Step 3: the first cover -------------------------------------------------------------------

# Below this many vertices, local search overtakes message passing at once.
FEWEST_VERTICES_TO_DECIMATE = 500
# Bringing the user's own cover through the reductions takes this long.
GIVEN_COVER_PASSES = 4
# Generalised leaf removal beats a cover by degree, and takes this long.
LEAF_REMOVAL_PASSES = 4
# With less time than this, even the coarsest decimation would not end.
LEAST_DECIMATION_PASSES = 5
# With this much time, a decimation leaves some for a good greedy cover, and for the search.
AMPLE_PASSES = 60
# With less time than this, splitting into cliques takes too much of it from the decimation.
CLIQUE_DECIMATION_PASSES = 30
# The most of the time that the first decimation takes. It gets the larger share if time is short or
# it runs on cliques, since finer steps then gain more than a search would.
DECIMATION_TIME_SHARE = 0.7
HURRIED_DECIMATION_TIME_SHARE = 0.95

# --- Decimation --------------------------------------------------------------------------------

# Near y*, where the covers are smallest. SP converges less well at a larger y.
DECIMATION_Y = 3.0
# The share of the vertices that a step fixes, and its sweeps. Finer steps give smaller covers.
FINE_STEP_FRACTION = 0.003
FINE_STEP_SWEEPS = 3
# Above this many messages, steps are coarser: three times the speed, for 0.01% in size.
MANY_MESSAGES = 1_000_000
COARSE_STEP_FRACTION = 0.005
COARSE_STEP_SWEEPS = 2
# On cliques a step costs more, and finer ones gain nothing.
CLIQUE_STEP_FRACTION = 0.006
# With less time than this, the first step's sweeps are cut to one for each pass that remains.
FIRST_STEP_PASSES = 25
# To end in time, a run forecasts its cost from the quickest of its last few steps. More of them
# ignore a stall better, and notice a slower machine later. Before any, it guesses.
TIMED_STEPS = 3
GUESSED_STEP_PASSES = 0.1
# Messages die out faster than vertices, so the rest of a run costs this many of the current steps,
# divided by the fraction that a step fixes. Python adds this many seconds, divided likewise.
STEPS_AHEAD = 0.6
OVERHEAD_SECONDS_AHEAD = 4e-4
# Kept back for a last step that fixes everything, while all the messages are still there.
LAST_STEP_PASSES = 0.5
# Splitting into cliques may take this share of the time, at this many seconds for each entry that
# it looks at, and this many looks for each entry. With more, dense graphs would take all the time.
CLIQUE_SPLIT_TIME_SHARE = 0.25
CLIQUE_SPLIT_SECONDS_PER_WORK = 4e-9
CLIQUE_SPLIT_WORK_PER_ENTRY = 500

# With less time than this, WP could not even set up and sweep once, and the cover is greedy.
LEAST_WARNING_PASSES = 8
# WP's first sweeps may take this share of the time, and leave the rest for the decimation.
WARNING_SWEEP_TIME_SHARE = 0.5
# The guess at a sweep's time, until one has been timed.
GUESSED_WARNING_SWEEP_PASSES = 2
# Below e, only warnings around odd cycles still move after this many sweeps. The decimation updates
# those locally, at far less cost.
MAX_WARNING_SWEEPS = 200
# Kept back for covering the rest greedily.
GREEDY_FINISH_PASSES = 0.5

# --- Step 4: kinds of component ----------------------------------------------------------------

# Branch and bound needs no pause up to this many vertices, where a set is one machine word.
LARGEST_TINY = 64
# Tiny components that are solved between two looks at the clock; more would save a little overhead.
TINY_PER_CALL = 20
# The cost of listing the tiny components, and that of setting the others apart for the engines.
TINY_PASSES = 3
SEARCH_SETUP_PASSES = 3
# A component above this many vertices is large: it still improves when the time ends. A smaller one
# soon stalls, and then needs the engines that escape best, not those that have gained lately.
LARGEST_SMALL = 3000
# Up to this many vertices, a few seconds are enough to go over a component very many times. Moves
# that seldom pay are then worth trying.
LARGEST_OFTEN_SWEPT = 10_000
# Above this mean degree a component is dense. Swaps are then rare, and edge weighting does better.
DENSE_DEGREE = 12
# Above this share of all pairs it is crowded. Cliques alone then prune a search well enough, and
# quick nodes beat clever ones.
CROWDED_SHARE = 0.25

# --- Step 4: turns -----------------------------------------------------------------------------

# A slice of work is this much for each entry, up to a few milliseconds' worth. Shorter slices keep
# time limits better. But a merge follows each, so a slice also has a least work for each vertex.
SLICE_WORK_PER_ENTRY = 300
MOST_SLICE_WORK = 2_000_000
LEAST_SLICE_WORK_PER_VERTEX = 10
# On a large component, recent gains earn an engine up to this much beyond its own share. More would
# starve an engine that gains seldom but much.
GAIN_BONUS = 4.0
# Each turn keeps this share of an engine's earlier gains. More reacts later, and less by chance.
GAIN_MEMORY = 0.97
# The usual cost of setting an engine up.
ENGINE_SETUP_PASSES = 2
# Crossing two covers by a minimum cut gains more than merging them, and takes this long.
CROSSING_PASSES = 4

# Each engine's share of the turns while nothing improves. Only their ratios matter. What one gets,
# the others lose, so each is largest on the kind of component where that engine wins.
SWAPS_SHARE = 0.5
SWAPS_SHARE_SMALL_SPARSE = 0.25
SWAPS_SHARE_SMALL_DENSE = 0.04
WEIGHTING_SHARE_LARGE = 0.12
WEIGHTING_SHARE_SMALL_SPARSE = 0.25
WEIGHTING_SHARE_SMALL_DENSE = 0.8
LIGHT_WEIGHTING_SHARE = 0.4
DECIMATION_SHARE_LARGE = 0.15
DECIMATION_SHARE_SMALL = 0.01
PIECE_COVERS_SHARE = 0.3
PIECE_BOUNDS_SHARE = 0.4

# --- Engine: annealed swaps --------------------------------------------------------------------

# The temperatures at the start and at the end of a cooling, in mean weights. Heat escapes from poor
# regions, and melts good ones. So a start from messages, or a graph that is cooled many times, gets
# the mild pair.
WEIGHTED_TEMPERATURES = (0.45, 0.05)
MILD_TEMPERATURES = (0.19, 0.1)
HOT_TEMPERATURES = (0.27, 0.11)
# Slices in a small component's first cooling. A short one pays early, and each later one doubles.
FIRST_COOLING_SLICES = 8
# Threads join their changes after each round. A long round wastes less time on that, and loses more
# changes in clashes. So a round shrinks if more than this share is lost, and otherwise grows.
MOST_CHANGES_LOST = 0.2
ROUND_SHRINKS_BY = 0.8
ROUND_GROWS_BY = 1.2
LEAST_ROUND_WORK = 30_000
MOST_ROUND_WORK = 3_000_000
# The vertex to force in is the best of this many draws. More find cheaper moves, and explore less.
SWAP_DRAWS = 4
# Draws come from a window that creeps along the vertices. A narrow one stays in the cache, and a
# wide one mixes better. It spans this many typical gaps between neighbours' numbers, as measured on
# about this many vertices, and at least this many vertices.
WINDOW_GAPS = 16
WINDOW_SAMPLES = 1000
LEAST_WINDOW = 8000
# Moves that a step can undo; more need more memory. A longer step is kept, whatever it gained.
LONGEST_SWAP_STEP = 4096
# A step may run on until this many slices' work is done, so that it is rarely cut in the middle.
SWAP_STEP_OVERRUN = 2
# A loss of this many temperatures would be kept once in 500 million times, so no number is drawn.
HOPELESS_LOSS = 20
# The work that a step and a move cost beyond their entries. These keep slices equal in time.
SWAP_STEP_WORK = 20
SWAP_MOVE_WORK = 4

# --- Engines: edge weighting -------------------------------------------------------------------

# Vertices in a block. Finding the vertex to drop scans all blocks' floors, and often a block.
WEIGHTING_BLOCK = 64
# If n^2 is below this many times the entries, scanning every vertex costs no more than a move.
SCAN_ALL_BELOW = 24
# Weights fade when their mean reaches half the number of vertices, or this if it is more. Light
# weights make the search restless, and heavy ones hold it to old troubles. They keep this many
# tenths.
LEAST_MEAN_WEIGHT_TO_FADE = 2000
TENTHS_KEPT_IN_FADING = 3
# The search starts again from the best cover if it lags by more than this many vertices, and has
# been idle for this many slices, plus one for every few so far. Sooner would waste its weights.
RESTART_LAG = 1
RESTART_IDLE_SLICES = 10
RESTART_SLICES_PER_IDLE = 4
# The light search fades its weights at this value, and restarts after this many slices. Both keep
# it near the best cover, where it finds small gains that the long search has wandered away from.
LIGHT_HEAVIEST_WEIGHT = 20
LIGHT_RUN_SLICES = 20
# The work that a step and each uncovered edge cost, and the vertices that vector instructions copy
# or scan for one unit of work. These keep slices equal in time.
WEIGHTING_STEP_WORK = 30
UNCOVERED_EDGE_WORK = 4
COPIED_PER_WORK = 16
RANKS_SCANNED_PER_WORK = 32
FLOORS_SCANNED_PER_WORK = 2

# --- Engine: repeated decimation ---------------------------------------------------------------

# The y and the rule of each further run. Unlike runs err in unlike places, so crossing them gains.
DECIMATION_VARIATIONS = (
    (2.0, "uncover"),
    (3.0, "cover"),
    (2.5, "uncover"),
    (3.3, "uncover"),
    (3.3, "cover"),
)
# A run's first step cannot be paused. So it has few sweeps, and any slice needs this much time.
REPEATED_FIRST_SWEEPS = 10
DECIMATION_SLICE_PASSES = 4
# The work that a step costs for each message, and in Python. These keep slices equal in time.
DECIMATION_MESSAGE_WORK = 2
DECIMATION_STEP_WORK = 20_000

# --- Step 4: turns for proofs ------------------------------------------------------------------

# The searches for covers have this many slices nearly to themselves. That is enough for most small
# components. More would hold up the quick proofs, and fewer would bring covers later.
HEAD_START_SLICES = 30
# A proof gets its whole share if it should end within this much work, about ten seconds' worth, or
# within this many times the work done so far. A longer horizon spends more on lost causes.
LEAST_HORIZON_WORK = 4e9
HORIZON_OVER_PAST = 2
# A gap is narrow up to this many typical weights. On a very large graph it may be this much per
# vertex, since the cover may be the side that lags. Beyond, a prover's share falls with the square.
NARROW_GAP = 100
NARROW_GAP_PER_VERTEX = 0.003
# A random graph has no structure that a proof could use, and there only this gap is narrow.
NARROW_RANDOM_GAP = 20
# A prover's pace is not judged during this much work, and this much for each entry to set it up.
GRACE_WORK = 40_000_000
GRACE_WORK_PER_ENTRY = 500
# A forecast can be wrong, so even a hopeless prover keeps this part of its share.
LEAST_CHANCE = 0.0005

# The provers' shares, when they have every chance. The searches for covers have about 1 together.
PACKING_SHARE = 1.5
SAT_SHARE = 4.0
SAT_SHARE_HIGH_DEGREE = 0.02
BRANCHING_SHARE = 10.0

# --- Engine: iterated packing ------------------------------------------------------------------

# With weights, a vertex may be in this many cliques. More slow each round, and gain very little.
MOST_CLIQUES_AT_A_VERTEX = 4
# One round in this many shuffles the cliques, and the others reverse them.
ROUNDS_PER_SHUFFLE = 3
# The first packing is handed on after this many slices, and a better one after this many idle ones.
# Sooner would start proofs on a poor packing, and later would leave them waiting.
FIRST_HANDOVER_SLICES = 16
LULL_SLICES = 10
# It gives up after this many idle slices, or after half of all its slices if that is more.
PACKING_PATIENCE_SLICES = 40
# A round cannot be paused, and takes this long.
PACKING_ROUND_PASSES = 4
# The work that a round costs for each entry, each member, and in Python. These keep slices equal.
PACKED_ENTRY_WORK = 2
PACKED_MEMBER_WORK = 40
ROUND_CALL_WORK = 5000

# --- Engine: core-guided SAT -------------------------------------------------------------------

# Each unit of the gap takes a core, and each core a call on the whole formula. So the gap may be
# this many narrow ones. In a random graph the cores soon merge, and it may be only one.
NARROW_GAPS_FOR_SAT = 2.2
# Above this many entries, the formula takes seconds to load, and its calls overrun time limits.
MOST_ENTRIES_FOR_SAT = 1_000_000
# Above this mean degree local search beats the solver, which then gets the smaller share.
HIGHEST_DEGREE_FOR_SAT = 40
# The solver may stop to tidy its formula, and cannot be paused during that.
SAT_SLICE_PASSES = 20
# Neighbours are compared up to this degree. The time for that grows with its square.
MOST_NEIGHBOURS_COMPARED = 64
# Tidying the formula pays in one long search, and not in the many short ones for cores. Nor does
# chronological backtracking.
OPTIONS_FOR_CORES = {"inprocessing": 0, "chrono": 0}
# A call has about this much work, and between these numbers of conflicts. Short calls keep time
# limits. But each call resets the solver's schedules, which need some thousand conflicts to act.
WORK_PER_SAT_CALL = 25_000_000
LEAST_CONFLICTS_PER_CALL = 50
MOST_CONFLICTS_PER_CALL = 3000
# Clauses that are added between two pauses.
CLAUSES_PER_CALL = 2000
# A core is shrunk if it has at most this many clauses, by one search for each, with these limits.
# Small cores keep the later ones easy. Longer searches seldom shrink them further.
LARGEST_SHRUNK_CORE = 100
QUICK_CONFLICTS = 100
QUICK_DECISIONS = 200
# Each level of soft clauses reaches down to its top price divided by this. Narrow levels give cores
# with high prices, and need more calls.
PRICE_RATIO_PER_LEVEL = 2
# The work that each of these costs. They keep slices equal in time.
ENCODING_ENTRY_WORK = 60
CLAUSE_WORK = 250
SOFT_CLAUSE_WORK = 1000
SAT_CALL_WORK = 10_000
ASSUMPTION_WORK = 100
PROPAGATION_WORK = 30
CONFLICT_WORK = 5000
COUNTER_INPUT_WORK = 3000
MODEL_VARIABLE_WORK = 100

# --- Engines: pieces ---------------------------------------------------------------------------

# A component is a mesh if pieces keep this share of their entries. In a random graph they keep
# about half or less. It is judged by this many pieces, of this size or this share of the vertices.
MESH_SHARE_KEPT = 0.7
SAMPLED_PIECES = 5
SAMPLED_PIECE_SIZE = 400
SAMPLED_PIECE_SHARE = 0.125
# Each of the two engines waits until this much work for each vertex has been done. Before that,
# swaps still gain quickly, and a run that ends so soon would not finish a sweep.
PIECE_BOUNDS_WAIT_PER_VERTEX = 4000
PIECE_COVERS_WAIT_PER_VERTEX = 15_000
# Setting up a sweep cannot be paused, and takes this long.
CARVING_PASSES = 4
# A piece's cliques get this many rounds. More would take longer than the cores that they save.
PIECE_PACKING_ROUNDS = 30
# The work that reducing a piece costs for each entry.
PIECE_ENTRY_WORK = 150

# For bounds, each sweep first improves its packing by this many rounds, which give it its borders.
PACKING_ROUNDS_PER_SWEEP = 8
# The first pieces have this size, and this much work for each vertex. Larger ones give a
# better bound, and give it later.
FIRST_PIECE_SIZE = 250
FIRST_PIECE_WORK_PER_VERTEX = 10_000
# Each sweep multiplies the work by this. It multiplies the size too, if this share of the pieces
# has been solved, up to a size that is hardly ever solved.
SWEEP_GROWTH = 2
SHARE_SOLVED_TO_GROW = 0.8
LARGEST_PIECE = 8000

# For covers, a piece has this size. In a smaller one swaps miss nothing, and a larger one is slow.
COVER_PIECE_SIZE = 1000
# The most work for each of its vertices. More solves a few more pieces, and holds up the others.
COVER_PIECE_WORK_PER_VERTEX = 15_000

# --- Engines: branching ------------------------------------------------------------------------

# Above this many vertices, branch and bound cannot end, and its tables grow large.
LARGEST_TO_BRANCH = 1000
# A node's work is (words + the first) times (members + the second), which keeps slices equal.
BRANCH_WORD_OVERHEAD = 3
BRANCH_MEMBER_OVERHEAD = 4

# Branch and reduce tries to refute cliques of up to this size, and gives a node up after this many
# failures. More of either prunes a few more nodes, at more than their cost.
LARGEST_REFUTED_CLIQUE = 3
FAILED_REFUTATIONS = 4
# The branch that takes a vertex holds about this share of the node's tree, divided by the degree.
# It serves only the forecast, and must be below 3, the least degree.
BRANCH_WITH_VERTEX_SHARE = 1.5
# The work that a node costs for each open vertex, beyond the entries.
REDUCING_VERTEX_WORK = 30

# --- Real weights ------------------------------------------------------------------------------

# A weight below this many units has lost too many digits, and is solved again on its own scale. A
# higher value keeps more digits, and sends more graphs through that second solve.
FAINT_UNITS = 2**20
# The first solve then gets this share of the time and the steps, as its weights matter far more.
HEAVY_SCALE_SHARE = 0.8
