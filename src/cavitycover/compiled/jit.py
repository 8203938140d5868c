"""The decorators that hold every Numba option."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.registry import CPUDispatcher

from cavitycover.compiled.cache import KernelCache
from cavitycover.compiled.interrupts import holding_signals, interruptible, stop_if_abandoned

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
        self._returns_only_numbers = False

    def __call__(self, *arguments: Any) -> Any:
        stop_if_abandoned()
        if self._returns_only_numbers:
            return _call(self, *arguments)
        if self.overloads:
            return holding_signals(_call, self, *arguments)
        return interruptible(_call)(self, *arguments)  # signals must not wait for the compiler

    def __reduce__(self) -> str:
        return self.__qualname__  # it is pickled by its name, as a function is

    def _compile_for_args(self, *arguments: Any) -> Any:
        """Numba calls this for types of arguments that it has not met."""
        entry_point = interruptible(super()._compile_for_args)(*arguments)
        results = [each.return_type for each in self.nopython_signatures]
        self._returns_only_numbers = all(map(_is_only_numbers, results))
        return entry_point


_call = CPUDispatcher.__call__


def _is_only_numbers(kind: Any) -> bool:
    """Return whether Numba builds a result of this type without calling Python."""
    if isinstance(kind, numba.types.BaseAnonymousTuple):
        return all(map(_is_only_numbers, kind))
    return isinstance(kind, numba.types.Number | numba.types.Boolean | numba.types.NoneType)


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
