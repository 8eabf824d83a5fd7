"""A block: 512 bits that a kernel handles as one value, with ``&``, ``|``, ``^`` and ``~``.

It is an LLVM vector of eight words, which becomes one AVX-512 register, two of AVX2 or four of
NEON. Rows of a few words are too short for LLVM to vectorise a loop over them by itself.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

BLOCK_WORDS = 8
BLOCK_BITS = 64 * BLOCK_WORDS

_WORD = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, BLOCK_WORDS)


class BlockType(types.Type):
    """Numba's type for a block."""

    def __init__(self) -> None:
        super().__init__("Block")


class _BlockModel(models.PrimitiveModel):
    """The data model that tells Numba to hold a block as an LLVM vector."""

    def __init__(self, manager: Any, block_type: BlockType) -> None:
        super().__init__(manager, block_type, _VECTOR)


register_model(BlockType)(_BlockModel)
_BLOCK = BlockType()


def _define_operator(function: Any, instruction: str, arity: int) -> None:
    """Make a Python operator work on blocks in kernels, as one LLVM instruction."""

    def infer(*operands: Any) -> BlockType | None:
        return _BLOCK if all(operand == _BLOCK for operand in operands) else None

    def emit(_target: Any, builder: Any, _signature: Any, operands: Any) -> Any:
        return getattr(builder, instruction)(*operands)

    typer = (lambda only: infer(only)) if arity == 1 else (lambda left, right: infer(left, right))
    type_callable(function)(lambda _context: typer)
    lower_builtin(function, *[BlockType] * arity)(emit)


_define_operator(operator.invert, "not_", 1)
for _name, _instruction in {"and": "and_", "or": "or_", "xor": "xor"}.items():
    _define_operator(getattr(operator, f"__{_name}__"), _instruction, 2)
    _define_operator(getattr(operator, f"__i{_name}__"), _instruction, 2)


def _address(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Emit a pointer to a block, given the arguments ``(row, index)``."""
    row = target.make_array(signature.args[0])(target, builder, arguments[0])
    return builder.gep(builder.bitcast(row.data, _VECTOR.as_pointer()), [arguments[1]])


def _in_every_word(builder: Any, word: Any) -> Any:
    """Emit a block whose eight words all equal ``word``."""
    lane = ir.IntType(32)
    first = builder.insert_element(_VECTOR(None), word, lane(0))
    return builder.shuffle_vector(first, first, ir.VectorType(lane, BLOCK_WORDS)(None))


def _occupied(builder: Any, block: Any) -> Any:
    """Emit a word whose bit ``i`` is set if word ``i`` of the block is not zero."""
    flags = builder.icmp_unsigned("!=", block, _VECTOR(None))
    return builder.zext(builder.bitcast(flags, ir.IntType(BLOCK_WORDS)), _WORD)


def _is_row(row: Any) -> bool:
    """Return whether a Numba type is a contiguous, one-dimensional array of words."""
    return isinstance(row, types.Array) and (row.dtype, row.ndim, row.layout) == (
        types.uint64,
        1,
        "C",
    )


def _primitive(definition: Callable[..., Any]) -> Any:
    """Make a Numba intrinsic, typed as Any so that mypy accepts calls without ``_context``."""
    return intrinsic(definition)


class BlockNumbers(types.SimpleIteratorType):
    """Numba's type for the iterator that :func:`blocks_of` returns."""

    def __init__(self) -> None:
        super().__init__("BlockNumbers", types.int64)


class _BlockNumbersModel(models.StructModel):
    """The fields of that iterator: the next number, the end and the step."""

    def __init__(self, manager: Any, numbers_type: BlockNumbers) -> None:
        following = ("following", types.EphemeralPointer(types.int64))
        super().__init__(
            manager, numbers_type, [following, ("end", types.int64), ("step", types.int64)]
        )


register_model(BlockNumbers)(_BlockNumbersModel)


@lower_builtin("iternext", BlockNumbers)
@iternext_impl(RefType.UNTRACKED)
def _next_block(target: Any, builder: Any, signature: Any, arguments: Any, result: Any) -> None:
    numbers = target.make_helper(builder, signature.args[0], arguments[0])
    number = builder.load(numbers.following)
    result.set_valid(builder.icmp_signed("<", number, numbers.end))
    result.yield_(number)
    builder.store(builder.add(number, numbers.step), numbers.following)


@_primitive
def blocks_of(_context: Any, row: Any) -> Any:
    """Return the numbers of a row's blocks, for a ``for`` loop. A row has at least one block.

    Over a ``range``, LLVM would unroll the loop eightfold or call ``memset``, which for the usual
    one or two blocks is slower both to run and to compile. To prevent that, the step is computed in
    a way that hides from LLVM that it is 1.
    """

    def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = target.make_array(signature.args[0])(target, builder, arguments[0])
        numbers = target.make_helper(builder, signature.return_type)
        numbers.following = cgutils.alloca_once_value(builder, _WORD(0))
        numbers.end = builder.udiv(builder.extract_value(array.shape, 0), _WORD(BLOCK_WORDS))
        numbers.step = builder.udiv(array.itemsize, _WORD(8))
        builder.assume(builder.icmp_signed(">", numbers.end, _WORD(0)))
        return numbers._getvalue()

    return (BlockNumbers()(row), emit) if _is_row(row) else None


@_primitive
def load(_context: Any, row: Any, index: Any) -> Any:
    """Return block number ``index`` of a row."""

    def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(target, builder, signature, arguments), align=8)

    return (_BLOCK(row, types.int64), emit) if _is_row(row) else None


@_primitive
def store(_context: Any, row: Any, index: Any, block: Any) -> Any:
    """Replace block number ``index`` of a row."""

    def emit(target: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(target, builder, signature, arguments), align=8)

    return (types.void(row, types.int64, _BLOCK), emit) if _is_row(row) else None


@_primitive
def empty_block(_context: Any) -> Any:
    return _BLOCK(), lambda *_: _VECTOR(None)


@_primitive
def single(_context: Any, vertex: Any) -> Any:
    """Return the block that holds only bit ``vertex % 512``."""

    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        place = _in_every_word(builder, builder.and_(arguments[0], _WORD(BLOCK_BITS - 1)))
        shift = builder.sub(place, _VECTOR(list(range(0, BLOCK_BITS, 64))))
        in_word = builder.icmp_unsigned("<", shift, _VECTOR([64] * BLOCK_WORDS))
        shifted = builder.shl(_VECTOR([1] * BLOCK_WORDS), shift)
        return builder.select(in_word, shifted, _VECTOR(None))

    return _BLOCK(types.int64), emit


@_primitive
def occupied(_context: Any, block: Any) -> Any:
    """Return a number whose bit ``i`` is set if word ``i`` has a member: 0 for an empty block."""

    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return _occupied(builder, arguments[0])

    return types.int64(_BLOCK), emit


@_primitive
def lowest(_context: Any, block: Any) -> Any:
    """Return the position of the lowest member of a block, which must not be empty."""

    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        index = builder.cttz(_occupied(builder, arguments[0]), cgutils.true_bit)
        within = builder.cttz(builder.extract_element(arguments[0], index), cgutils.true_bit)
        return builder.add(builder.shl(index, _WORD(6)), within)

    return types.int64(_BLOCK), emit


@_primitive
def few(_context: Any, block: Any) -> Any:
    """Return how many members a block has if that is 0 or 1, and otherwise some larger number."""

    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        block = arguments[0]
        beyond_first = builder.and_(block, builder.sub(block, _VECTOR([1] * BLOCK_WORDS)))
        return builder.add(
            builder.ctpop(_occupied(builder, block)), _occupied(builder, beyond_first)
        )

    return types.int64(_BLOCK), emit


@_primitive
def count(_context: Any, block: Any) -> Any:
    """Return how many members a block has."""

    def emit(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        def call(name: str, result: Any, operand: Any) -> Any:
            signature = ir.FunctionType(result, [_VECTOR])
            function = cgutils.get_or_insert_function(builder.module, signature, name)
            return builder.call(function, [operand])

        by_word = call("llvm.ctpop.v8i64", _VECTOR, arguments[0])
        return call("llvm.vector.reduce.add.v8i64", _WORD, by_word)

    return types.int64(_BLOCK), emit
