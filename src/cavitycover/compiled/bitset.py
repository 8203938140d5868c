"""A set of the integers below `CAPACITY` for kernels, held as one vector of bits.

It is a value, as a number is, and lives in the CPU's vector registers. Kernels write `a & b`,
`a | b` and `a - b` as for Python's sets, and `for item in a` goes through the items from the
lowest. A table of such sets is an array from `new_table`, with one row for each.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import intrinsic, lower_builtin, models, overload, register_model

from cavitycover.compiled.jit import kernel

Bitset: TypeAlias = Any  # for annotations; no such value exists outside kernels

_WORD_BITS = 64
_WORDS = 8
CAPACITY = _WORDS * _WORD_BITS

_WORD = ir.IntType(_WORD_BITS)
_VECTOR = ir.VectorType(_WORD, _WORDS)
_FLAGS = ir.IntType(_WORDS)  # one bit for each word


class _BitsetType(types.SimpleIterableType):
    """Numba's type for a set."""


class _IteratorType(types.SimpleIteratorType):
    """Numba's type for a loop over a set."""


_ITERATOR = _IteratorType("BitsetIterator", types.int64)
_BITSET = _BitsetType("Bitset", _ITERATOR)


@register_model(_BitsetType)
class _BitsetModel(models.PrimitiveModel):
    """Tells Numba to hold a set as one of LLVM's vectors."""

    def __init__(self, manager: Any, kind: _BitsetType) -> None:
        super().__init__(manager, kind, _VECTOR)


@register_model(_IteratorType)
class _IteratorModel(models.StructModel):
    """A loop holds the items still to come, and a flag for each word that has any."""

    def __init__(self, manager: Any, kind: _IteratorType) -> None:
        fields = [
            ("words", types.EphemeralPointer(types.uint64)),
            ("flags", types.EphemeralPointer(types.uint64)),
        ]
        super().__init__(manager, kind, fields)


@kernel
def new_table(n_sets: int) -> np.ndarray:
    """Return a table of that many empty sets."""
    return np.zeros((n_sets, _WORDS), np.uint64)


@intrinsic
def load(_: Any, table: Any, row: Any) -> Any:
    """Return the set in that row of a table, with no check of the bounds."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature.args[0], *args), align=8)

    return _BITSET(table, types.int64), build


@intrinsic
def store(_: Any, table: Any, row: Any, items: Any) -> Any:
    """Put a set in that row of a table, with no check of the bounds."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, signature.args[0], *args[:2]), align=8)

    return types.void(table, types.int64, _BITSET), build


@intrinsic
def empty(_: Any) -> Any:
    """Return the empty set."""
    return _BITSET(), lambda context, builder, signature, args: _VECTOR(None)


@intrinsic
def only(_: Any, item: Any) -> Any:
    """Return the set of one item."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        word = builder.udiv(args[0], _WORD(_WORD_BITS))
        bit = builder.shl(_WORD(1), builder.urem(args[0], _WORD(_WORD_BITS)))
        is_its_word = builder.icmp_unsigned("==", _spread(builder, word), _VECTOR([*range(_WORDS)]))
        return builder.select(is_its_word, _spread(builder, bit), _VECTOR(None))

    return _BITSET(types.int64), build


@intrinsic
def is_empty(_: Any, items: Any) -> Any:
    """Return whether a set has no item."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.icmp_unsigned("==", _flags(builder, args[0]), _WORD(0))

    return types.boolean(_BITSET), build


@intrinsic
def count(_: Any, items: Any) -> Any:
    """Return the number of a set's items."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        each = _call(builder, f"llvm.ctpop.v{_WORDS}i64", _VECTOR, args[0])
        return _call(builder, f"llvm.vector.reduce.add.v{_WORDS}i64", _WORD, each)

    return types.int64(_BITSET), build


@intrinsic
def first(_: Any, items: Any) -> Any:
    """Return the lowest item of a set that is not empty."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        place = _lowest_bit(builder, _flags(builder, args[0]))
        return _lowest_item(builder, place, builder.extract_element(args[0], place))

    return types.int64(_BITSET), build


@lower_builtin("getiter", _BitsetType)
def _start_loop(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    words = builder.bitcast(cgutils.alloca_once_value(builder, args[0]), _WORD.as_pointer())
    flags = cgutils.alloca_once_value(builder, _flags(builder, args[0]))
    return cgutils.make_anonymous_struct(builder, [words, flags])


@lower_builtin("iternext", _IteratorType)
@iternext_impl(RefType.UNTRACKED)
def _next_item(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    """Take the lowest item out. It has no branch for the end of a word, which would mispredict."""
    loop = context.make_helper(builder, _ITERATOR, args[0])
    flags = builder.load(loop.flags)
    has_more = builder.icmp_unsigned("!=", flags, _WORD(0))
    result.set_valid(has_more)
    with builder.if_then(has_more):
        place = _lowest_bit(builder, flags)
        address = builder.gep(loop.words, [place])
        word = builder.load(address)
        result.yield_(_lowest_item(builder, place, word))

        rest = builder.and_(word, builder.sub(word, _WORD(1)))
        builder.store(rest, address)
        is_used_up = builder.zext(builder.icmp_unsigned("==", rest, _WORD(0)), _WORD)
        builder.store(builder.and_(flags, builder.sub(flags, is_used_up)), loop.flags)


def _address(context: Any, builder: Any, table_type: Any, table: Any, row: Any) -> Any:
    """Emit the address of a table's row."""
    data = context.make_array(table_type)(context, builder, table).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [row])


def _flags(builder: Any, items: Any) -> Any:
    """Emit a number whose bits say which words are not zero."""
    is_in_use = builder.icmp_unsigned("!=", items, _VECTOR(None))
    return builder.zext(builder.bitcast(is_in_use, _FLAGS), _WORD)


def _lowest_bit(builder: Any, word: Any) -> Any:
    """Emit the place of the lowest bit in a word that is not zero."""
    return builder.cttz(word, cgutils.true_bit)


def _lowest_item(builder: Any, place: Any, word: Any) -> Any:
    """Emit the lowest item in the word at that place."""
    return builder.add(builder.mul(place, _WORD(_WORD_BITS)), _lowest_bit(builder, word))


def _spread(builder: Any, word: Any) -> Any:
    """Emit a vector with that word in every place."""
    index = ir.IntType(32)
    in_first_place = builder.insert_element(_VECTOR(None), word, index(0))
    from_first_place = ir.VectorType(index, _WORDS)(None)
    return builder.shuffle_vector(in_first_place, in_first_place, from_first_place)


def _call(builder: Any, name: str, result: Any, argument: Any) -> Any:
    """Emit a call of one of LLVM's own functions."""
    kind = ir.FunctionType(result, [argument.type])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [argument])


def _define_operator(symbols: tuple[Any, Any], emit: Callable[[Any, Any, Any], Any]) -> None:
    """Let kernels write an operator between two sets, both plain and as an assignment."""

    @intrinsic
    def operation(_: Any, left: Any, right: Any) -> Any:
        return left(left, right), lambda context, builder, signature, args: emit(builder, *args)

    def choose(left, right):  # type: ignore[no-untyped-def]  # Numba compares the annotations
        if left == right == _BITSET:
            return lambda left, right: operation(left, right)
        return None

    for symbol in symbols:
        overload(symbol)(choose)


def _emit_difference(builder: Any, left: Any, right: Any) -> Any:
    return builder.and_(left, builder.xor(right, _VECTOR([-1] * _WORDS)))


_define_operator((operator.and_, operator.iand), ir.IRBuilder.and_)
_define_operator((operator.or_, operator.ior), ir.IRBuilder.or_)
_define_operator((operator.sub, operator.isub), _emit_difference)
