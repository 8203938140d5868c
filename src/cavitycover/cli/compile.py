"""`cavitycover compile`: build every kernel now, on all cores, so that no later run waits."""

import gc
import logging
import multiprocessing
import signal
import sys
from argparse import Namespace
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

import numba
from tqdm import tqdm

from cavitycover.base.errors import InputError
from cavitycover.compiled import cache
from cavitycover.rehearsals import REHEARSALS, Rehearsal


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    n_cores = numba.config.NUMBA_NUM_THREADS  # those that this process may use
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(n_cores, context, gc.set_threshold, gc.get_threshold()) as pool:
        try:
            _rehearse_all(pool)
        except BrokenExecutor:
            raise InputError(
                "a compiler was killed, perhaps for lack of memory; "
                "set NUMBA_NUM_THREADS to use fewer cores"
            ) from None
        finally:
            for process in multiprocessing.active_children():
                process.terminate()
    folders = [str(folder) for folder in cache.cache_folders() if folder.is_dir()]
    print(f"All kernels are compiled, and are kept in {' and '.join(folders)}", file=sys.stderr)


def _rehearse_all(pool: ProcessPoolExecutor) -> None:
    # The new processes inherit this mask, and so leave Ctrl-C to us.
    usual_mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    futures = [pool.submit(_rehearse, rehearsal) for rehearsal in REHEARSALS]
    signal.pthread_sigmask(signal.SIG_SETMASK, usual_mask)
    for future in tqdm(as_completed(futures), "compiling", total=len(futures), unit="part"):
        future.result()


def _rehearse(rehearsal: Rehearsal) -> None:
    logging.getLogger(cache.__name__).disabled = True  # the bar has said so
    rehearsal()
    if cache.failures_to_save:
        raise InputError(f"{cache.failures_to_save[0]}; set NUMBA_CACHE_DIR to a writable folder")
