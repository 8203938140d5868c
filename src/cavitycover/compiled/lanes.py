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
_INDEX = ir.IntType(32)


class LanesType(types.Type):
    """Numba's type for a vector of float32, of float64, or of the uint32 that number things."""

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
        return _spread(builder, args[1])

    return LanesType(like.dtype)(like, like.dtype), build


@intrinsic
def gather(_: Any, array: Any, places: Any, start: Any) -> Any:
    """Return array[places[start : start + WIDTH]] as a vector, with no check of the bounds."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        values = context.make_array(signature.args[0])(context, builder, args[0]).data
        places = context.make_array(signature.args[1])(context, builder, args[1]).data
        first = builder.gep(places, [args[2]])
        vector = context.get_value_type(signature.return_type)(ir.Undefined)
        for lane in map(_INDEX, range(WIDTH)):
            place = builder.zext(builder.load(builder.gep(first, [lane])), ir.IntType(64))
            vector = builder.insert_element(
                vector, builder.load(builder.gep(values, [place])), lane
            )
        return vector

    return LanesType(array.dtype)(array, places, types.intp), build


@intrinsic
def where_above(_: Any, numbers: Any, limit: Any, if_above: Any, otherwise: Any) -> Any:
    """Choose between two vectors in each lane, by whether its unsigned number exceeds `limit`."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        is_above = builder.icmp_unsigned(">", args[0], _spread(builder, args[1]))
        return builder.select(is_above, args[2], args[3])

    return if_above(numbers, numbers.dtype, if_above, if_above), build


@intrinsic
def even_lanes(_: Any, vector: Any) -> Any:
    """Return the lanes 0, 2, 4 and so on, and then the same again."""
    return vector(vector), _every_other_lane(0)


@intrinsic
def odd_lanes(_: Any, vector: Any) -> Any:
    """Return the lanes 1, 3, 5 and so on, and then the same again."""
    return vector(vector), _every_other_lane(1)


def _every_other_lane(first: int) -> Any:
    lanes = ir.VectorType(_INDEX, WIDTH)([*range(first, WIDTH, 2)] * 2)
    return lambda context, builder, signature, args: builder.shuffle_vector(args[0], args[0], lanes)


def _spread(builder: Any, number: Any) -> Any:
    """Emit a vector with that number in every lane."""
    vector = ir.VectorType(number.type, WIDTH)(ir.Undefined)
    for lane in range(WIDTH):
        vector = builder.insert_element(vector, number, _INDEX(lane))
    return vector


def _across_lanes(emit: Any) -> Any:
    """Return an operation that joins a vector's lanes by `emit`, from the first to the last."""

    @intrinsic
    def operation(_: Any, vector: Any) -> Any:
        def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            lanes = (builder.extract_element(args[0], _INDEX(lane)) for lane in range(WIDTH))
            return functools.reduce(functools.partial(emit, builder), lanes)

        return vector.dtype(vector), build

    return operation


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


total = _across_lanes(ir.IRBuilder.fadd)
largest = _across_lanes(_emit_maximum)
maximum = _lanewise(_emit_maximum)
_define_operator(operator.add, ir.IRBuilder.fadd)
_define_operator(operator.sub, ir.IRBuilder.fsub)
_define_operator(operator.mul, ir.IRBuilder.fmul)
_define_operator(operator.truediv, ir.IRBuilder.fdiv)
