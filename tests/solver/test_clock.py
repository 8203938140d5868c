import math
from types import SimpleNamespace

import naive
import numpy as np
import proving
import pytest
from numba.core import event

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.graphs.cliques import split_into_cliques
from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget import clock as clock_module
from cavitycover.solver.budget.clock import Clock, Progress
from cavitycover.solver.exact.pieces import solve_piece


@pytest.fixture
def now(monkeypatch):
    """The time that clocks see. It moves only when a test sets `now.seconds`."""
    fake = SimpleNamespace(seconds=0.0)
    fake.monotonic = lambda: fake.seconds
    monkeypatch.setattr(clock_module, "time", fake)
    return fake


def test_only_a_refused_request_is_recorded(now):
    clock = Clock(seconds=10)
    now.seconds = 4
    assert clock.remaining() == 6
    assert clock.request(5)
    assert not clock.hurried
    assert not clock.request(7)
    assert clock.hurried


def test_with_no_limit_only_an_interrupt_ends_the_time(now):
    clock = Clock()
    assert clock.portion(0.1).remaining() == math.inf
    clock.interrupt()
    assert not clock.request()


def test_a_portion_ends_before_its_clock(now):
    clock = Clock(seconds=10)
    portion = clock.portion(0.25)
    now.seconds = 2
    assert portion.remaining() == 0.5
    assert not portion.request(1)
    assert clock.request(1)


def test_what_a_limited_block_leaves_is_kept(now):
    clock = Clock(seconds=8, steps=100)
    with clock.limited_to(0.75):
        assert (clock.remaining(), clock.steps_left) == (6, 75)
        now.seconds = 1
        clock.spend_steps(10)
    assert (clock.remaining(), clock.steps_left) == (7, 90)


def test_compiling_is_not_counted(now):
    clock = Clock(seconds=10)
    with clock.not_counting_compilation():
        now.seconds = 1
        with event.trigger_event("numba:compile"):
            now.seconds = 20
            with event.trigger_event("numba:compile"):
                now.seconds = 50
        now.seconds = 52
    assert clock.elapsed() == 3


def test_progress_goes_by_steps_until_the_time_is_well_ahead(now):
    clock = Clock(seconds=10, steps=100)
    progress = Progress(clock)
    clock.spend_steps(25)
    now.seconds = 3
    assert progress.share_spent() == 0.25
    now.seconds = 7.5
    assert progress.share_spent() == 0.75


def test_a_compilation_that_began_on_another_thread_leaves_the_clock_right(now):
    clock = Clock()
    with clock.not_counting_compilation():
        event.end_event("numba:compile")
        with event.trigger_event("numba:compile"):
            now.seconds = 20
    assert clock.elapsed() == 0


def test_only_a_hurry_before_the_search_gets_a_note(now):
    graph = cc.random_graph(5000, 10)

    def use_up_the_time(_):
        now.seconds += 1000

    assert cc.solve(graph, time_limit=1500, callback=use_up_the_time).notes == ()
    assert "cut the method short" in cc.solve(graph, time_limit=0.002).notes[0]


def test_a_dense_graph_gets_a_bound_and_a_search_in_a_short_time(now):
    graph = cc.random_graph(1500, 750)
    unsearched, searched = (cc.solve(graph, time_limit=0.1, max_steps=k) for k in (0, 30_000))
    assert 1000 < searched.lower_bound < searched.size < unsearched.size


def test_a_nearly_complete_graph_is_not_cut_into_pieces():
    crowded = Instance.unweighted(cc.random_graph(3100, 10).complement().adjacency)
    assert not proving.component_of(crowded, rounds=0).is_large_mesh


def test_a_piece_is_given_up_once_the_time_is_over():
    piece = proving.instance_of(300, seed=0, weighted=False)
    solving = solve_piece(piece, np.ones(piece.graph.n, bool), 10**18, Clock(0), stream(0))
    assert len(list(solving)) == 1


def test_the_split_into_cliques_pauses_and_can_be_cut_short():
    graph = cc.random_graph(500, 250).adjacency
    whole, cut = (
        split_into_cliques(graph, keep_going=each) for each in (lambda: True, lambda: False)
    )
    assert len(whole.starts) < len(cut.starts)
    for sizes in (np.diff(whole.starts), np.diff(cut.starts)):
        assert sizes @ (sizes - 1) == graph.n_entries


@pytest.mark.parametrize("weighted", [False, True])
def test_a_piece_with_no_time_for_its_reductions_is_still_solved_truly(now, weighted):
    for seed in range(60):
        whole = proving.instance_of(30, seed, weighted)
        piece = whole.induced(np.arange(0, whole.graph.n, 1 + seed % 2))  # some become isolated
        known = np.ones(piece.graph.n, bool)
        with pytest.raises(StopIteration) as end:
            solving = solve_piece(piece, known, 10**18, Clock(1e-9), stream(0))
            while True:
                next(solving)
        assert end.value.value.bound == naive.minimum(piece.graph, piece.weights.tolist())
