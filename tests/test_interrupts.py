"""Ctrl-C, as real signals to child processes."""

import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import cavitycover as cc
from cavitycover.compiled.interrupts import holding_signals, interruptible

# The child repeats a call until a signal ends it, and says when it is ready for the next one.
REPEATING = """
import signal, threading
import cavitycover as cc

signal.signal(signal.{signal}, signal.default_int_handler)
large = cc.random_graph(50_000, 3)
edges = large.edges()
small = cc.random_graph(300, 10)
surveys = cc.survey_propagation(cc.random_graph(5000, 10))
ENDLESS = 10**15
for call in [{calls}]:
    for _ in range({rounds}):
        try:
            print("ready", flush=True)
            while True:
                call()
        except KeyboardInterrupt:
            pass
    for thread in set(threading.enumerate()) - {{threading.current_thread()}}:
        thread.join()  # no interrupted work goes on for ever
print(cc.solve([(0, 1), (1, 2)]).cover)
"""
CALLS = [
    "cc.minimum_covers(large, None)",
    "cc.backbone(large, None)",
    "cc.Graph.from_edges(edges)",
    "cc.random_graph(50_000, 3)",
    "cc.warning_propagation(small, max_sweeps=ENDLESS)",
    "cc.survey_propagation(small, max_sweeps=ENDLESS, tolerance=0)",
    "cc.belief_propagation(small, max_sweeps=ENDLESS, tolerance=0)",
    "surveys.lambda_max()",
    "cc.ensemble(10)",
]
OUTLIVING = """
import threading
import cavitycover as cc

def late():
    threading.main_thread().join()
    graph = cc.random_graph(1000, 6, clique_size=3)
    print(cc.solve(graph, time_limit=None, max_steps=10**6, threads=2).size > 0)
    print(cc.minimum_covers(cc.random_graph(30, 3)).count > 0)

threading.Thread(target=late).start()
"""


def start(*words, **options):
    def with_usual_ctrl_c():  # a shell's background job would ignore it
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(
        [sys.executable, *words], preexec_fn=with_usual_ctrl_c, **pipes, **options
    )


def survives(calls, number, rounds):
    listed = ", ".join(f"lambda: {call}" for call in calls)
    child = start("-c", REPEATING.format(signal=number.name, calls=listed, rounds=rounds))
    for delay in np.random.default_rng(0).uniform(0.01, 0.1, rounds * len(calls)):
        assert child.stdout.readline() == "ready\n", child.communicate()[1]
        threading.Event().wait(delay)
        child.send_signal(number)
    printed, errors = child.communicate(timeout=300)
    assert "Traceback" not in errors
    return (child.returncode, printed) == (0, "{1}\n")


def test_every_long_call_raises_and_leaves_the_library_usable():
    assert survives(CALLS, signal.SIGINT, rounds=6)


def test_an_alarm_may_raise_in_the_middle_of_a_solve():
    assert survives(["cc.solve(large, max_steps=0)"], signal.SIGALRM, rounds=20)


def test_solve_works_in_a_thread_that_outlives_the_main_one():
    printed, errors = start("-c", OUTLIVING).communicate()
    assert printed == "True\nTrue\n", errors


def test_a_held_signal_reaches_its_own_handler_once_the_call_is_over():
    events = []

    def signalled():
        signal.raise_signal(signal.SIGINT)
        events.append("call")

    def handler(*_):
        events.append("handler")

    previous = signal.signal(signal.SIGINT, handler)
    holding_signals(signalled)
    assert signal.signal(signal.SIGINT, previous) is handler
    assert events == ["call", "handler"]


def test_work_beside_the_main_thread_has_its_callers_context_and_errors():
    with np.errstate(divide="raise"), pytest.raises(FloatingPointError):
        interruptible(np.log)(0)


def test_the_callback_stays_on_the_callers_thread():
    threads = set()
    graph = cc.random_graph(400, 10)
    cc.solve(graph, max_steps=1000, callback=lambda _: threads.add(threading.current_thread()))
    assert threads == {threading.current_thread()}


@pytest.fixture
def hard_file(tmp_path):
    np.savetxt(tmp_path / "hard.txt", cc.random_graph(2000, 10).edges(), "%d")
    return tmp_path / "hard.txt"


def interrupted_at(child, stream, cue):
    """Press Ctrl-C once a line with the cue has come. Return the status, and what is left."""
    assert any(cue in line for line in stream)
    os.killpg(child.pid, signal.SIGINT)
    printed, errors = child.communicate(timeout=300)
    assert "Traceback" not in errors
    return child.returncode, printed, errors


def command(*words, **options):
    return start("-m", "cavitycover", *map(str, words), start_new_session=True, **options)


def test_the_command_solve_saves_its_best_cover_and_exits_with_130(hard_file):
    cover = hard_file.with_name("cover.txt")
    child = command("solve", hard_file, "--time-limit=600", "--progress", "--output", cover)
    status, printed, errors = interrupted_at(child, child.stderr, "lower bound")
    assert status == 130
    assert "interrupted" in errors
    assert f"size            {len(cover.read_text().split())}\n" in printed


@pytest.mark.parametrize("threads", [1, 2])
def test_a_table_keeps_its_finished_rows_and_exits_with_130(hard_file, threads):
    easy = hard_file.with_name("easy.txt")
    easy.write_text("a b\n")
    table = hard_file.with_name("table.csv")
    flags = ("--time-limit=600", "--threads", threads, "--table", table)
    child = command("solve", easy, hard_file, hard_file, *flags)
    assert interrupted_at(child, child.stderr, "[1/3]")[0] == 130
    assert len(table.read_text().splitlines()) == 2


def test_the_command_clique_prints_its_best_and_exits_with_130(tmp_path):
    np.savetxt(tmp_path / "dense.txt", cc.random_graph(700, 500).edges(), "%d")
    child = command("clique", tmp_path / "dense.txt", "--time-limit=600", "--progress")
    status, printed, errors = interrupted_at(child, child.stderr, "upper bound")
    assert status == 130
    assert "interrupted" in errors
    assert "optimal         false" in printed


def test_the_command_covers_exits_with_130(hard_file):
    child = command("covers", hard_file, "--time-limit=600")
    assert interrupted_at(child, child.stderr, "hard.txt")[:2] == (130, "")


def test_the_command_theory_exits_with_130():
    child = command("theory", *range(10, 1000))
    assert interrupted_at(child, child.stdout, "0.68174")[0] == 130


def test_the_command_compile_exits_with_130(tmp_path):
    child = command("compile", env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)})
    assert child.stderr.read(len("\ncompiling")) == "\ncompiling"
    os.killpg(child.pid, signal.SIGINT)
    assert "Traceback" not in child.communicate(timeout=300)[1]
    assert child.returncode == 130


def test_the_command_reproduce_exits_with_130(tmp_path):
    child = command("reproduce", "--quick", "fig2", "--cores=1", cwd=tmp_path)
    while not any(tmp_path.glob("results/quick/logs/*/*.log")):
        assert child.poll() is None
        threading.Event().wait(0.05)
    os.killpg(child.pid, signal.SIGINT)
    child.communicate(timeout=300)
    assert child.returncode == 130
