"""The decorators that turn a Python function into a Numba kernel."""

import hashlib
import io
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import IndexDataCacheFile

from trustclq.storage import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# Without Numba's runtime a kernel cannot allocate, and pays no reference counts on its arrays.
_OPTIONS: Any = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
HELPER_OPTIONS: Any = {**_OPTIONS, "no_cpython_wrapper": True, "forceinline": True}
_IMPORT = re.compile(rb"^from (trustclq[\w.]*) import (\([^)]*|.*)", re.MULTILINE)
_config_lock = threading.Lock()


@cache
def _kernel_folder() -> str:
    """A cache folder named after the sources of all kernels, and of all that they import.

    Numba watches only the file that defines a kernel, so on its own it would go on running the
    old code after an upgrade had changed a helper or a constant.
    """
    package = Path(__file__).parent
    sources = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts).encode(): path.read_bytes()
        for path in package.rglob("*.py")
    }
    reached = [name for name, source in sources.items() if b"trustclq.jit" in source]
    for name in reached:
        for module, members in _IMPORT.findall(sources[name]):
            inside = (module + b"." + member for member in re.findall(rb"\w+", members))
            named = {module, module + b".__init__", *inside}
            reached += (named & sources.keys()).difference(reached)
    digest = hashlib.sha256(b"".join(sources[name] for name in sorted(reached)))
    return str(cache_folder() / "kernels" / digest.hexdigest()[:16])


class _SealedFiles(IndexDataCacheFile):
    """A kernel's cache files, each ending in its checksum. A damaged one counts as missing.

    Numba would fail on a file that was cut short, and run whatever an altered one held.
    """

    def save(self, key: Any, data: Any) -> None:
        with suppress(OSError):  # A full disk costs the next process a compilation, and no more.
            super().save(key, (key, data))

    def load(self, key: Any) -> Any:
        # Two processes that save different signatures at once may take the same file name.
        saved_key, data = super().load(key) or (None, None)
        return data if saved_key == key else None

    def _load_index(self) -> Any:
        return super()._load_index() if _is_sealed(self._index_path) else {}

    def _load_data(self, name: str) -> Any:
        return super()._load_data(name) if _is_sealed(self._data_path(name)) else None

    @contextmanager
    def _open_for_write(self, filepath: str) -> Iterator[io.BytesIO]:
        yield (content := io.BytesIO())
        with super()._open_for_write(filepath) as file:
            file.write(content.getvalue() + hashlib.sha256(content.getvalue()).digest())


def _is_sealed(path: str) -> bool:
    try:
        content = Path(path).read_bytes()
    except OSError:
        return False
    return hashlib.sha256(content[:-32]).digest() == content[-32:]


def helper(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(**HELPER_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls: it releases the GIL and is cached on disk."""
    config: Any = numba.config
    compiled: Any = numba.njit(**_OPTIONS)(function)
    with _config_lock:
        usual = config.CACHE_DIR
        config.CACHE_DIR = _kernel_folder()
        try:
            compiled.enable_caching()
            compiled._cache._cache_file.__class__ = _SealedFiles
        except RuntimeError:
            pass  # Nowhere is writable, so each process compiles for itself.
        finally:
            config.CACHE_DIR = usual
    return cast(Function, compiled)
