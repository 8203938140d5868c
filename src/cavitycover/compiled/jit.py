"""The decorators that hold every Numba option."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from cavitycover.compiled.cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba keeps an unsigned integer unsigned under int(), and mixing the two kinds gives a float.
# `signed` converts for good. Hot loops do the opposite, and index with np.uint64: that spares them
# the check for a negative index.
signed = cast(Callable[[Any], int], np.int64)

# No fastmath: every operation rounds as written, so results do not depend on the vector width.
_OPTIONS = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile `function` on its first call, and cache the machine code.

    Write no list comprehension in a kernel that builds a named tuple of arrays. Numba then takes
    writes to those arrays for dead code, and drops them.
    """
    compiled = numba.njit(**_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:
        compiled._cache = KernelCache(function)  # noqa: SLF001 (Numba has no public hook)
    return cast(Function, compiled)


def helper(function: Function) -> Function:
    """Compile `function` as a step that only kernels call, inlined into them.

    It is built without the reference counting that would cost two atomic operations per array and
    call. So it must allocate nothing, and return no array: even a view would be freed twice.
    """
    options = {**_OPTIONS, "no_cpython_wrapper": True, "forceinline": True, "_nrt": False}
    return cast(Function, numba.njit(**options)(function))
