"""Ways to make LLVM keep a few words in plain registers, and choose among them without branches."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


def _on_stack(_context: Any, kind: Any) -> Any:
    def emit(target: Any, builder: Any, *_: Any) -> Any:
        return cgutils.alloca_once(builder, target.get_value_type(kind.dtype), 8)

    return types.CPointer(kind.dtype)(kind), emit


def _either(_context: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        choice = builder.select(*arguments)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return chosen(types.boolean, chosen, chosen), emit


def _scalar(_context: Any, number: Any) -> Any:
    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        kind = arguments[0].type
        return builder.asm(ir.FunctionType(kind, [kind]), "", "=r,0", arguments, False)

    return types.int64(types.int64), emit


on_stack: Any = intrinsic(_on_stack)
"""``on_stack(kind)`` reserves room on the stack for eight numbers of a NumPy type.

If they are indexed by constants alone, LLVM keeps them in registers.
"""
either: Any = intrinsic(_either)
"""``either(condition, chosen, otherwise)`` returns ``chosen if condition else otherwise``.

It marks the choice as unpredictable, so that LLVM does not turn it into a branch.
"""
scalar: Any = intrinsic(_scalar)
"""``scalar(number)`` returns the number unchanged, but hides it from LLVM's vectoriser.

The processor stalls if it loads as one vector what has just been stored word by word.
"""
