import subprocess
import sys

# In a new process, as this one may hold kernels that the warm-up never loaded.
FIRST_USES = """
import trustclq
from numba.core import event
from trustclq.cli import warming
from trustclq.formats import read_bytes
from trustclq.studies import thresholds, vertex_table

for step in warming.steps():
    step()
assert warming.listing_is_ready.is_set()
with event.install_recorder("numba:compiler_lock") as loaded:
    files = read_bytes(b"from,to,calls\\nAnn,Bob,3\\nBob,Cy,1\\n", "calls.csv")
    for graph in (files, trustclq.load("keller4"), trustclq.load("scale-free-n3000-m4-seed2")):
        for method in ("exact", "trustclq-plus", "ils", "lscc"):
            trustclq.solve(graph, method, time_limit=0.02)
        trustclq.solve(graph, "exact", vertex_weights=range(graph.n_vertices))
        trustclq.cliques(graph)
        trustclq.groups(graph, min_size=3)
        trustclq.groups(graph, min_size=11, overlap=True)
        vertex_table(graph)
    thresholds(trustclq.load("us-airports"))
print(len(loaded.buffer))
"""


def test_after_the_warm_up_no_first_use_compiles_anything():
    assert subprocess.check_output([sys.executable, "-c", FIRST_USES], text=True).strip() == "0"
