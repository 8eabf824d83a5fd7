"""Atomic changes to an array that threads share, for use inside kernels."""

from typing import Any

from numba.extending import intrinsic


def _atomic(operation: str) -> Any:
    """Return an intrinsic that applies one of LLVM's ``atomicrmw`` operations to a cell."""

    def define(_context: Any, array: Any, index: Any, value: Any) -> Any:
        def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            data = target.make_array(signature.args[0])(target, builder, arguments[0]).data
            address = builder.gep(data, [arguments[1]])
            return builder.atomic_rmw(operation, address, arguments[2], "monotonic")

        return array.dtype(array, index, array.dtype), emit

    return intrinsic(define)


add_to = _atomic("add")
"""``add_to(array, index, value)`` adds the value to the cell, and returns what it held before."""
raise_to = _atomic("max")
"""``raise_to(array, index, value)`` sets the cell to ``value`` if that is larger."""
