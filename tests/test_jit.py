import os
import shutil
import subprocess
import sys

import pytest

from benchmarks.serving import ROOT
from trustclq import jit

THIRTY_FIRST_VISITS = """
from concurrent.futures import ThreadPoolExecutor
import numpy, trustclq
from numba.core import event

with event.install_recorder("numba:compile") as seen, ThreadPoolExecutor(30) as visitors:
    assert {it.size for it in visitors.map(trustclq.solve, [numpy.ones((3, 3))] * 30)} == {3}
print(sum(it.is_start and it.data["dispatcher"].__name__ == "advance" for _, it in seen.buffer))
"""


def test_thirty_first_visits_compile_once_and_a_later_process_not_at_all(tmp_path):
    assert [output_of(THIRTY_FIRST_VISITS, tmp_path) for _ in range(2)] == ["1", "0"]


SMALLEST_KERNEL = """
import numpy
from trustclq.convert import as_graph
from trustclq.solvers import verify

assert verify.is_solution(as_graph(numpy.ones((3, 3))), numpy.arange(3, dtype="int32"), False)
print(len(verify._count_inner_ends.stats.cache_misses))
"""


def output_of(code, cache):
    environment = {**os.environ, "TRUSTCLQ_CACHE": str(cache)}
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, cwd=ROOT, env=environment, text=True).strip()


@pytest.mark.parametrize(
    ("files", "damage"),
    [
        ("*.nbi", lambda content: b""),
        ("*.nbc", lambda content: content[: len(content) // 2]),
        ("*.nbc", lambda content: content[:300] + bytes(200) + content[500:]),
    ],
    ids=["empty index", "code cut short", "code altered"],
)
def test_a_damaged_cache_file_is_compiled_again_and_replaced(tmp_path, files, damage):
    output_of(SMALLEST_KERNEL, tmp_path)
    for path in tmp_path.rglob(files):
        path.write_bytes(damage(path.read_bytes()))
    assert [output_of(SMALLEST_KERNEL, tmp_path) for _ in range(2)] == ["1", "0"]


def test_the_cache_is_keyed_on_whatever_a_kernel_imports_and_not_on_the_app(tmp_path, monkeypatch):
    package = shutil.copytree(ROOT / "trustclq", tmp_path / "trustclq")
    monkeypatch.setattr(jit, "__file__", str(package / "jit.py"))

    def changes_the_key(name):
        before = jit._kernel_folder.__wrapped__()
        with (package / name).open("a") as file:
            file.write("# changed")
        return jit._kernel_folder.__wrapped__() != before

    assert all(map(changes_the_key, ["solvers/bitsets/blocks.py", "solvers/search.py", "jit.py"]))
    assert not changes_the_key("cli/terminal.py")
