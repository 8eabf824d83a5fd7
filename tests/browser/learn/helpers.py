"""What a student does, and the runs that a lesson plays."""

from pathlib import Path

import networkx as nx

from tests.browser.actions import at_rest, spot_of
from trustclq.course.view import our_course

SAMPLES = Path(__file__).parent / "samples"
LINKS = {it: (SAMPLES / f"link-version-{it}.txt").read_text("utf-8").strip() for it in (1, 2)}
"""Queries as the releases 70dc9af and cc22a60 wrote them, by the version of their ``typed``."""
LINKED_EDGES = ["007-Ann Lee", "007-C&y", "007-Zoë", "Ann Lee-Zoë", "C&y-a.b"]
LESSONS = {lesson["name"]: lesson for lesson in our_course()["lessons"]}
PAPER_SETTINGS = LESSONS["trust"]["settings"] | {"scale": 1}


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def click(page, *labels):
    for label in labels:
        at_rest(page).click(position=spot_of(page, label))


def save(page, label, file):
    with page.expect_download() as started:
        press(page, label)
    started.value.save_as(file)
    return file


def drawn_edges(page):
    pairs = at_rest(page).evaluate(
        """({ drawing: { picture: { looks, edges } } }) =>
            edges.map((ends) => ends.map((end) => looks[end].name).sort().join("-"))"""
    )
    return sorted(pairs)


def as_networkx(data):
    graph = nx.empty_graph(len(data["labels"]))
    graph.add_edges_from(data["edges"])
    return graph


def as_data(graph):
    return {"labels": [f"v{vertex}" for vertex in graph], "edges": list(graph.edges)}


def neighbour_sets(graph):
    return [set(graph[vertex]) for vertex in graph]


def clique_number(graph):
    return max(map(len, nx.find_cliques(graph)), default=0)


def is_clique(graph, members):
    return graph.subgraph(members).size() == len(members) * (len(members) - 1) // 2


def play(js, graph, settings):
    """Return a script with plain sentences, and each question's answer and diagnoses."""
    return js(
        """(graph, settings) => {
            const script = play(graph, settings);
            const frames = script.frames.map((frame) => {
                const { question } = frame;
                const verdict = question && (question.diagnose(question.answer) ?? "right");
                return { ...frame, text: plainText(frame.text), verdict };
            });
            return { ...script, frames, trees: null };
        }""",
        graph,
        settings,
    )
