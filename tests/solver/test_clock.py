import math
from types import SimpleNamespace

import pytest
from numba.core import event

from cavitycover.solver.budget import clock as clock_module
from cavitycover.solver.budget.clock import Clock, Progress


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
