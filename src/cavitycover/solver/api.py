"""`solve`: check the arguments, run the method, and verify its answer."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.formats.weights import as_graph_for, asks_for_weights, weights_and_notes
from cavitycover.graphs.graph import Graph
from cavitycover.graphs.scaling import of_one_type
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.budget.ctrl_c import stopping_on_ctrl_c
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.paper_methods import run_paper_method
from cavitycover.solver.real_weights import solve_by_count, solve_weighted
from cavitycover.solver.request.constraints import checked_constraints
from cavitycover.solver.request.problem import Answer, OnProgress, Problem
from cavitycover.solver.request.referee import Referee, Requests
from cavitycover.solver.request.settings import SolveSettings
from cavitycover.solver.solution import Solution

INTERRUPTED_NOTE = "interrupted; this is the best cover so far"


def solve(
    graph: Any,
    method: str = "auto",
    time_limit: float | None = 10.0,
    seed: int = 0,
    *,
    max_steps: int | None = None,
    weights: Any = None,
    threads: int = 1,
    include: Iterable[Hashable] | None = None,
    exclude: Iterable[Hashable] | None = None,
    start: Iterable[Hashable] | Solution | None = None,
    gap: float | None = None,
    callback: Callable[[Solution], Any] | None = None,
    y: float | None = None,
) -> Solution:
    """Find a small vertex cover. Ctrl-C returns the best one so far.

    Parameters
    ----------
    graph : a `Graph`; a NetworkX, igraph or rustworkx graph; a sparse or dense adjacency matrix;
        a DataFrame of edges; a list of pairs; or an array of edges in shape (m, 2) or (2, m).
    method : {"auto", "survey", "clique-survey", "warning", "leaf-removal", "glr", "gazmuri"}
        "auto" reduces the graph and searches until the limit, or until the cover is proven
        minimal. The others have no reductions, search or weights.
    time_limit : seconds, or None for no limit.
    seed : chooses the method's random numbers.
    max_steps : a limit on the moves of the search in "auto". With `time_limit=None`, a seed
        and a number of threads then give the same cover on every run.
    weights : a sequence in vertex order, a mapping from labels, a DataFrame of labels and weights,
        the name of a vertex attribute, or True for those that the graph came with. They are whole
        or real. A vertex with a negative one is always covered, unless it is excluded. Vertex order
        is that of the result's `labels`: for NetworkX, the order in which the nodes were added.
    threads : the cores that "auto" and "survey" may use. "survey" gives one cover on any number.
    include, exclude : vertices that must, or must not, be in the cover, as labels or as a boolean
        mask in vertex order. The bound and `optimal` then speak of the covers that obey.
    start : a cover, given in the same way or as an earlier `Solution`. The result is no worse.
    gap : stop once (weight - lower_bound) / |weight| is this small, such as 0.01.
    callback : is called with a `Solution` for each better cover, and stops the search if it returns
        True. The last cover that it gets is the one returned.
    y : the reweighting for "survey" and "clique-survey", from 0 to 100. The default is 3, which is
        near y* on most random graphs. Far above y* the surveys stop converging.

    Raises
    ------
    ValueError
        On a bad argument, or if "leaf-removal" meets a core.
    """
    return solve_graph(
        as_graph_for(weights, graph),
        SolveSettings(method, time_limit, seed, max_steps, threads, y, Requests(gap, callback)),
        weights=weights,
        include=include,
        exclude=exclude,
        start=start.cover if isinstance(start, Solution) else start,
    )


def solve_graph(
    graph: Graph, settings: SolveSettings, *, weights: Any, include: Any, exclude: Any, start: Any
) -> Solution:
    """Do what `solve` does, for a `Graph`."""
    method, seconds, seed, steps, threads, y, requests = settings.checked(asks_for_weights(weights))
    constraints = checked_constraints(graph, include, exclude, start)
    clock = Clock(seconds, steps)

    with Workers(threads) as workers, clock.not_counting_compilation():
        values, notes_on_input = weights_and_notes(weights, graph)
        values = None if values is None else of_one_type(values)
        resources = Resources(clock, workers, [stream(seed, "solve")])
        with stopping_on_ctrl_c(clock):
            problem = Problem.of(graph, values, constraints)
            referee = Referee(graph, values, problem, requests, clock)
            referee.conclude(_run_method(method, y, problem, resources, referee.follow))

    notes = _notes_on_the_run(method, clock, threads, referee.is_proven)
    return referee.solution((*notes, *notes_on_input))


def _run_method(
    method: str, y: float | None, problem: Problem, resources: Resources, on_progress: OnProgress
) -> Answer:
    graph = problem.graph
    resources.clock.reserve_the_finish(graph)
    if problem.weights is not None:
        return solve_weighted(graph, problem.weights, resources, on_progress, problem.start)
    if method == "auto":
        return solve_by_count(graph, 1, resources, on_progress, problem.start)
    covered, bound = run_paper_method(method, graph, resources, y)
    return Answer(covered, bound, is_lightest=bound == np.count_nonzero(covered))


def _notes_on_the_run(method: str, clock: Clock, threads: int, is_proven: bool) -> list[str]:
    notes = []
    if clock.interrupted:
        notes.append(INTERRUPTED_NOTE)
    elif clock.hurried and not is_proven:
        notes.append("the time limit cut the method short; more time may give a smaller cover")
    was_timed = clock.hurried or clock.timed_the_search
    should_repeat = clock.limits_steps and method == "auto" and not clock.interrupted
    if was_timed and should_repeat:
        notes.append("the time limit came before the last step, so the result may not repeat")
    if threads > 1 and method not in ("auto", "survey"):
        notes.append(f"the method {method!r} runs on one thread")
    return notes
