"""A hint for kernels that jump about in a graph too large for the processor's cache."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_READ, _KEEP_CLOSE, _DATA = map(ir.IntType(32), (0, 3, 1))


def _prefetch(_context: Any, array: Any, index: Any) -> Any:
    def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = target.make_array(signature.args[0])(target, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[_READ.type] * 3])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(hint, [address, _READ, _KEEP_CLOSE, _DATA])

    return types.void(array, types.int64), emit


prefetch: Any = intrinsic(_prefetch)
"""``prefetch(array, index)`` starts to load a cell that will soon be read. Any index is safe."""
