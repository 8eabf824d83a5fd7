import ast
import subprocess
import sys

from benchmarks.serving import ROOT
from trustclq.jit import cache
from trustclq.warmup import steps

# In a new process, as this one may hold kernels that the warm-up never loaded.
FIRST_USES = """
import sys, networkx, trustclq
from numba.core import event
from trustclq.formats import read_bytes
from trustclq.studies import thresholds, vertex_table
from trustclq.warmup.steps import all_steps

for step in all_steps():
    step()
with event.install_recorder("numba:compiler_lock") as loaded:
    file = read_bytes(b"from,to,calls\\nAnn,Bob,3\\nBob,Cy,1\\n", "calls.csv")
    large = map(trustclq.load, ("keller4", "c-fat500-10", "scale-free-n3000-m4-seed2"))
    for graph in (file, *large, trustclq.load("random-n90-p0.04-seed1")):
        for method in ("trustclq", "exact", "trustclq-plus", "ils", "lscc"):
            trustclq.solve(graph, method, time_limit=0.02)
        for method in ("exact", "trustclq-plus", "lscc"):
            trustclq.solve(graph, method, vertex_weights=range(graph.n_vertices), time_limit=0.02)
        trustclq.solve(graph, "exact", independent_set=True, time_limit=0.02)
        trustclq.cliques(graph), trustclq.cliques(graph, min_size=2, limit=10), vertex_table(graph)
        trustclq.groups(graph, min_size=3), trustclq.groups(graph, min_size=11, overlap=True)
        trustclq.solve(graph, "restarts", time_limit=0.02), trustclq.cliques(graph).families()
        trustclq.groups(graph, missing=1, time_limit=0.05)
        trustclq.groups(graph, independent_set=True, time_limit=0.05)
    thresholds(trustclq.load("us-airports"))
print(len(loaded.buffer))
"""


def test_after_the_warm_up_no_first_use_compiles_or_loads_anything():
    assert subprocess.check_output([sys.executable, "-c", FIRST_USES], text=True).strip() == "0"


def test_the_compile_command_puts_every_kernel_into_the_cache(run):
    assert run("compile")[0] == 0
    kept = {file.name.split("-")[0] for folder in cache.folders() for file in folder.glob("*.nbc")}
    defined = {
        ".".join([*path.relative_to(ROOT / "trustclq").with_suffix("").parts, function.name])
        for path in (ROOT / "trustclq").rglob("*.py")
        for function in ast.parse(path.read_text("utf-8")).body
        if "kernel" in map(ast.unparse, getattr(function, "decorator_list", ()))
    }
    assert len(defined) > 40
    assert defined <= kept
    assert steps.is_complete()
