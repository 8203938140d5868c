"""A vector of `WIDTH` floats for kernels, with +, -, * and /. Each place in it is a lane.

LLVM maps it to whatever vector registers the CPU has. Stating the vectors outright keeps the
SP sweep from depending on the auto-vectoriser, which gives up on its short loops.
"""

import functools
import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 16


class LanesType(types.Type):
    """Numba's type for a vector of float32 or of float64."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(name=f"Lanes({dtype})")


@register_model(LanesType)
class _LanesModel(models.PrimitiveModel):
    """Tells Numba to hold the vector as one of LLVM's."""

    def __init__(self, manager: Any, lanes: LanesType) -> None:
        element = manager.lookup(lanes.dtype).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(element, WIDTH))


def _address(context: Any, builder: Any, array_type: Any, array: Any, start: Any) -> Any:
    """Emit the address of array[start], as a pointer to a vector."""
    data = context.make_array(array_type)(context, builder, array).data
    vector = context.get_value_type(LanesType(array_type.dtype))
    return builder.bitcast(builder.gep(data, [start]), vector.as_pointer())


@intrinsic
def load(_: Any, array: Any, start: Any) -> Any:
    """Return array[start : start + WIDTH] as a vector, with no check of the bounds."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature.args[0], *args), align=4)

    return LanesType(array.dtype)(array, types.intp), build


@intrinsic
def store(_: Any, array: Any, start: Any, value: Any) -> Any:
    """Set array[start : start + WIDTH] to the vector `value`, with no check of the bounds."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, signature.args[0], *args[:2]), align=4)

    return types.void(array, types.intp, LanesType(array.dtype)), build


@intrinsic
def fill(_: Any, like: Any, number: Any) -> Any:
    """Return a vector with `number` in every lane, in the precision of the array `like`."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        vector = context.get_value_type(signature.return_type)(ir.Undefined)
        for lane in range(WIDTH):
            vector = builder.insert_element(vector, args[1], ir.IntType(32)(lane))
        return vector

    return LanesType(like.dtype)(like, like.dtype), build


@intrinsic
def total(_: Any, vector: Any) -> Any:
    """Return the sum of a vector's lanes, added from the first to the last."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        lanes = (builder.extract_element(args[0], ir.IntType(32)(lane)) for lane in range(WIDTH))
        return functools.reduce(builder.fadd, lanes)

    return vector.dtype(vector), build


def _lanewise(emit: Any) -> Any:
    """Return an operation on two vectors, whose LLVM code is `emit(builder, left, right)`."""

    @intrinsic
    def operation(_: Any, left: Any, right: Any) -> Any:
        return left(left, right), lambda context, builder, signature, args: emit(builder, *args)

    return operation


def _define_operator(symbol: Any, emit: Any) -> None:
    """Let kernels write the operator `symbol` between two vectors."""
    operation = _lanewise(emit)

    @overload(symbol)
    def choose(left, right):  # type: ignore[no-untyped-def]  # Numba compares the annotations
        if isinstance(left, LanesType) and left == right:
            return lambda left, right: operation(left, right)
        return None


def _emit_maximum(builder: Any, left: Any, right: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", left, right), left, right)


maximum = _lanewise(_emit_maximum)
_define_operator(operator.add, ir.IRBuilder.fadd)
_define_operator(operator.sub, ir.IRBuilder.fsub)
_define_operator(operator.mul, ir.IRBuilder.fmul)
_define_operator(operator.truediv, ir.IRBuilder.fdiv)
