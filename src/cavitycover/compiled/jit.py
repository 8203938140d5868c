"""The decorators that hold every Numba option."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.registry import CPUDispatcher

from cavitycover.compiled.cache import KernelCache
from cavitycover.compiled.interrupts import holding_signals, interruptible, is_on_main_thread

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba keeps an unsigned integer unsigned under int(), and mixing the two kinds gives a float.
# `signed` converts for good. Hot loops do the opposite, and index with np.uint64: that spares them
# the check for a negative index.
signed = cast(Callable[[Any], int], np.int64)

# No fastmath: every operation rounds as written, so results do not depend on the vector width.
_OPTIONS = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}


class Kernel(CPUDispatcher):
    """Numba's compiled function, with our cache, and safe from Ctrl-C; see `interrupts`."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function, targetoptions={**_OPTIONS, "nopython": True})
        self._cache = KernelCache(function)

    def __call__(self, *arguments: Any) -> Any:
        may_compile = not self.overloads
        if is_on_main_thread() and not may_compile:
            return holding_signals(super().__call__, *arguments)
        return _call_interruptibly(self, *arguments)


_call_interruptibly = interruptible(CPUDispatcher.__call__)


def kernel(function: Function) -> Function:
    """Compile `function` on its first call, and cache the machine code. It takes no keywords.

    Write no list comprehension in a kernel that builds a named tuple of arrays. Numba then takes
    writes to those arrays for dead code, and drops them.
    """
    return function if numba.config.DISABLE_JIT else cast(Function, Kernel(function))


def helper(function: Function) -> Function:
    """Compile `function` as a step that only kernels call, inlined into them.

    It is built without the reference counting that would cost two atomic operations per array and
    call. So it must allocate nothing, and return no array: even a view would be freed twice.
    """
    options = {**_OPTIONS, "no_cpython_wrapper": True, "forceinline": True, "_nrt": False}
    return cast(Function, numba.njit(**options)(function))
