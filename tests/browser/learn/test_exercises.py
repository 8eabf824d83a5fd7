"""Each student's exercises have the right answer, and a diagnosis for the usual slips."""

import math
import re

import networkx as nx
import pytest

from tests.browser.learn.helpers import clique_number, is_clique
from trustclq.course.activities import EXERCISES
from trustclq.solvers.trust.reference import degree_cut

MAKE = """(name, seeds) => seeds.map((seed) => {
    const question = EXERCISES[name](randomFor(seed, name));
    const { kind, options, answer, diagnose, joined } = question;
    const subsets = () => range(2 ** options.length)
        .map((bits) => options.filter((_, at) => (bits >> at) & 1));
    const tries = kind === "number" ? [answer, answer - 1, answer + 1, answer + 0.03] : subsets();
    return {
        text: plainText(question.text),
        edges: joined ? edgesOf(joined) : [],
        accepted: tries.filter((it) => !diagnose(it)),
        diagnoses: [...new Set(tries.map(diagnose).filter(Boolean))],
    };
})"""


def right_answers(name, text, graph):
    """Work an exercise out from what the student sees."""
    numbers = list(map(int, re.findall(r"\d+", text)))
    named = ["ABCDEFG".index(it) for it in re.findall(r"\b[A-G]\b(?! candidate)", text)]
    match name:
        case "degree":
            return [graph.degree[named[0]]]
        case "maximum" | "independent":
            graph = graph if name == "maximum" else nx.complement(graph)
            found = [it for it in nx.find_cliques(graph) if len(it) == clique_number(graph)]
            return list(map(sorted, found))
        case "candidates":
            assert is_clique(graph, named)
            return [sorted(nx.common_neighbors(graph, *named))]
        case "cut":
            adjacent = [set(graph[vertex]) for vertex in graph]
            return [[step.vertex for step in degree_cut(adjacent, set(graph), numbers[0])]]
        case "penalty":
            trust, degree, goal = numbers
            return [trust - goal / (degree + 1)]
        case "failures":
            scale, goal, degree = numbers
            return [math.ceil(scale * (degree + 1) / goal)]
        case "colouring":
            colours = nx.greedy_color(graph, lambda graph, _: list(graph))
            return [[vertex for vertex in graph if colours[vertex] == 1]]
        case "bound":
            return [numbers[0] + numbers[2]]
        case "doubling":
            smaller, seconds, larger = numbers
            return [seconds * 2 ** ((larger - smaller) // 10)]


@pytest.mark.parametrize("name", EXERCISES)
def test_an_exercise_accepts_just_the_right_answers_and_differs_between_students(js, name):
    exercises = js(MAKE, name, list(range(1, 31)))
    for exercise in exercises:
        graph = nx.empty_graph(7)
        graph.add_edges_from(exercise["edges"])
        assert sorted(exercise["accepted"]) == sorted(right_answers(name, exercise["text"], graph))
        assert not re.search("undefined|NaN", " ".join(exercise["diagnoses"]))
    assert len({(it["text"], str(it["edges"])) for it in exercises}) > 15
    assert js(MAKE, name, [30]) == exercises[-1:]


def test_each_slip_in_the_penalty_has_its_own_diagnosis(js):
    text = js(MAKE, "penalty", [1])[0]["text"]
    trust, degree, goal = map(int, re.findall(r"\d+", text))
    slips = {
        "amount that it loses": goal / (degree + 1),
        "divided by the degree": trust - goal / degree,
        "upside down": trust - (degree + 1) / goal,
        "do not add": trust + goal / (degree + 1),
    }
    diagnose = "(given) => EXERCISES.penalty(randomFor(1, 'penalty')).diagnose(given)"
    assert all(words in js(diagnose, round(given, 2)) for words, given in slips.items())
