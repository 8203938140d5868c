"""The engines that `auto` runs. A new one needs its own file, and a line in a list here."""

from cavitycover.solver.bounds.iterated_packing import IteratedPacking
from cavitycover.solver.bounds.piece_bounds import PieceBounds
from cavitycover.solver.exact.branch_and_bound import BranchAndBound
from cavitycover.solver.exact.branch_and_reduce import BranchAndReduce
from cavitycover.solver.exact.core_guided import CoreGuided
from cavitycover.solver.heuristics.annealing import AnnealedSwaps
from cavitycover.solver.heuristics.penalties import PenalisedSearch
from cavitycover.solver.heuristics.piece_covers import PieceCovers
from cavitycover.solver.heuristics.repeated_decimation import RepeatedDecimation
from cavitycover.solver.heuristics.weighting_runs import LightWeighting, LongWeighting
from cavitycover.solver.search.engine import Engine

FOR_COVERS: list[type[Engine]] = [
    LongWeighting,
    LightWeighting,
    AnnealedSwaps,
    PenalisedSearch,
    RepeatedDecimation,
    PieceCovers,
]
# The last three find covers as well.
FOR_BOUNDS: list[type[Engine]] = [
    PieceBounds,
    IteratedPacking,
    CoreGuided,
    BranchAndBound,
    BranchAndReduce,
]
# Of two engines that are equally due, the earlier one runs first.
ENGINES = FOR_COVERS + FOR_BOUNDS
