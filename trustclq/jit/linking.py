"""Compiling helpers faster, by not generating machine code for each of them by itself.

Numba optimises each function and generates its code, and then does both again inside every kernel
that calls it. Only the second copy of a helper ever runs, so the first is left out here. That rests
on Numba's internals. With a version that has not been tested, helpers compile in the usual way.
"""

from contextlib import suppress
from functools import cache
from types import SimpleNamespace
from typing import Any

import numba

NEWEST_TESTED = (0, 68)


def link_only_options() -> dict[str, Any]:
    """Return the options of ``numba.njit`` for a function that is only linked into others."""
    if tuple(numba.version_info[:2]) <= NEWEST_TESTED:
        with suppress(ImportError, AttributeError):
            return {"pipeline_class": _compiler_class()}
    return {}


def ignore_constant_arguments(dispatcher: Any) -> None:
    """Compile a helper once, and not again for each constant that it is called with."""
    with suppress(ImportError, AttributeError):
        from numba.core.types import unliteral

        resolve = dispatcher.get_call_template
        dispatcher.get_call_template = lambda types, named: resolve(
            tuple(map(unliteral, types)), named
        )


@cache
def _compiler_class() -> type:
    """Return a Numba compiler that skips the final optimisation and the generation of code."""
    from numba.core.codegen import JITCodeLibrary
    from numba.core.compiler import Compiler

    class LinkOnlyLibrary(JITCodeLibrary):
        # Numba hands each function a Python environment, which one without code cannot hold.
        codegen: Any = SimpleNamespace(set_env=lambda name, environment: None)

        def _optimize_final_module(self) -> None:
            """Do nothing: the kernel that this is linked into will be optimised as a whole."""

        def _finalize_final_module(self) -> None:
            self._finalized = True

    class LinkOnlyCompiler(Compiler):
        def compile_extra(self, function: Any) -> Any:
            generator = self.state.targetctx.codegen()
            self.state.library = LinkOnlyLibrary(generator, function.__qualname__)
            return super().compile_extra(function)

    return LinkOnlyCompiler
