"""An instruction of the processor for which Numba has no function."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


@intrinsic
def prefetch(_: Any, array: Any, place: Any) -> Any:
    """Start to bring array[place] into the cache, and go on without waiting. Any place is safe."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(data, [args[1]]), cgutils.voidptr_t)
        number = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, number, number, number])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        for_reading = number(0)
        into_every_level = number(3)
        as_data = number(1)
        builder.call(function, [address, for_reading, into_every_level, as_data])

    return types.void(array, types.uint64), build
