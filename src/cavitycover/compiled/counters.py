"""Counters that the threads in one kernel share. They are the entries of an int64 array.

Whatever a thread has written before it changes a counter, another sees once it reads the change.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from cavitycover.compiled.jit import helper

_COUNTER_BYTES = 8
# A wait is usually over within these many looks, which take some ten microseconds. If not, the
# thread that is waited for may have no core, and the waiting one offers its own.
_LOOKS_BEFORE_YIELDING = 30_000


@intrinsic
def advance(_: Any, counters: Any, place: Any) -> Any:
    """Add 1 to a counter, and return its old value, which no other thread gets."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args)
        return builder.atomic_rmw("add", address, ir.IntType(64)(1), "seq_cst")

    return types.int64(counters, types.intp), build


@intrinsic
def raise_to(_: Any, counters: Any, place: Any, value: Any) -> Any:
    """Set a counter to that value, unless it is higher."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.atomic_rmw("max", _address(context, builder, signature, args), args[2], "seq_cst")

    return types.void(counters, types.intp, types.int64), build


@intrinsic
def read(_: Any, counters: Any, place: Any) -> Any:
    """Return a counter's value."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args)
        return builder.load_atomic(address, "seq_cst", _COUNTER_BYTES)

    return types.int64(counters, types.intp), build


@helper
def wait_for(counters: Any, place: int, value: int) -> None:
    """Return once a counter has reached that value."""
    looks = 0
    while read(counters, place) < value:
        looks += 1
        if looks > _LOOKS_BEFORE_YIELDING:
            _yield_the_core()


@intrinsic
def _yield_the_core(_: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(32), [])
        builder.call(cgutils.get_or_insert_function(builder.module, kind, "sched_yield"), [])

    return types.void(), build


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    """Emit the address of the counter that the first two arguments name."""
    data = context.make_array(signature.args[0])(context, builder, args[0]).data
    return builder.gep(data, [args[1]])
