"""Run a table's files side by side. They need processes, since SAT would block other threads."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


def side_by_side(
    run: Callable[[Job], Result], jobs: list[Job], workers: int, if_killed: Callable[[Job], Result]
) -> Generator[Result, None, None]:
    """Yield each job's result as it ends, or that of `if_killed` if its process is killed."""
    undone = yield from _in_one_pool(run, jobs, workers)
    # A worker that is killed takes the others with it. With only one, its own job is to blame.
    while undone:
        undone = yield from _in_one_pool(run, undone, workers=1)
        if undone:
            yield if_killed(undone.pop(0))


def _in_one_pool(
    run: Callable[[Job], Result], jobs: list[Job], workers: int
) -> Generator[Result, None, list[Job]]:
    """Yield the results as they come, and return the jobs that a killed worker has left undone."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(workers, context, initializer=_end_with_the_parent) as pool:
        try:
            # The workers start here, and inherit the mask. So Ctrl-C is left to this process.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            futures = {pool.submit(run, job): job for job in jobs}
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            for future in as_completed(futures):
                if not isinstance(future.exception(), BrokenProcessPool):
                    del futures[future]
                    yield future.result()
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
    return list(futures.values())


def _end_with_the_parent() -> None:
    """Make a worker end if the command is killed. It would otherwise wait for work for ever."""

    def wait_and_end() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=wait_and_end, daemon=True).start()
