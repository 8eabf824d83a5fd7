import subprocess
import sys

PROGRAM = """
import networkx, trustclq
from numba.core import event
from trustclq.solvers.warming import independent_steps, listing_steps, weighted_steps
from trustclq.studies import vertex_table

sparse = networkx.random_regular_graph(4, 90, 1)
graphs = networkx.karate_club_graph(), networkx.complete_graph(5), sparse
for graph in graphs:
    trustclq.solve(graph, "exact")
for step in listing_steps() + independent_steps() + weighted_steps():
    step()
with event.install_recorder("numba:compiler_lock") as seen:
    for graph in graphs:
        trustclq.cliques(graph), trustclq.cliques(graph, min_size=2), vertex_table(graph)
        trustclq.groups(graph), trustclq.groups(graph, overlap=True)
        trustclq.solve(graph, "exact", independent_set=True)
        trustclq.groups(graph, independent_set=True, time_limit=0.1)
        for method in ("exact", "trustclq-plus", "lscc"):
            trustclq.solve(graph, method, vertex_weights=range(len(graph)), scale=0.01)
print(len(seen.buffer))
"""


def test_after_the_steps_no_question_compiles_or_loads_a_kernel():
    assert subprocess.check_output([sys.executable, "-c", PROGRAM], text=True).strip() == "0"
