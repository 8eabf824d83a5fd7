"""A drawn graph as a link, and as the text of the editor's box."""

import math
import random

import networkx as nx
import pytest

LABELS = ["Ann Lee", "Bo, Jr", 'say "hi"', "#1", "a-b", "-", "7", "Zoë", "<b>", "x.y", "😀"]


def sketch_of(labels, seed):
    dice = random.Random(seed)
    edges = sorted(map(list, nx.gnp_random_graph(len(labels), 0.3, seed).edges))
    places = [[dice.randint(-200, 200) for _ in "xy"] for _ in labels]
    return {"labels": labels, "edges": edges, "places": places}


def in_order(sketch):
    return sketch | {"edges": sorted(sketch["edges"])}


@pytest.mark.parametrize("labels", [[], LABELS, list(map(str, range(64)))], ids=len)
def test_a_sketch_survives_its_link(js, labels):
    sketch = sketch_of(labels, 1)
    assert in_order(js("(it) => unpackSketch(packSketch(it))", sketch)) == sketch


@pytest.mark.parametrize(
    "link",
    [
        *('2.1.1f4.["a","b"]', '2.0.ffffff.["a"]', "2.0..7", "3.0..[]", '1.0."ab"', "1.2.[1]"),
        *('1.-1.["a","b"]', '1.f.["a","b"]', '1.1.["a","b', '1.0.["\\ud800"]', ""),
    ],
)
def test_a_damaged_link_is_refused(js, link):
    assert "not a graph that this page wrote" in js("(it) => refusal(() => unpackSketch(it))", link)


@pytest.mark.parametrize(
    "text", ["nan", "inf", "-1", "1e999", "9" * 5000, "../x;;,", "\0"], ids=len
)
def test_nonsense_in_a_link_is_reported_and_never_used(js, text):
    names = [
        "lesson",
        "scale",
        "rival",
        "seed",
        "watch",
        "independent_set",
        "mode",
        "quiz",
        "typed",
    ]
    query = dict.fromkeys(names, text)
    read = js("(query) => readLink(new URLSearchParams(query), ['trip'])", query)
    assert (read["link"], len(read["problems"])) == ({}, len(names))


@pytest.mark.parametrize("seed", range(4))
def test_the_typing_box_holds_the_graph_and_one_more_edge_moves_nothing(js, seed):
    before = sketch_of(LABELS, seed)
    assert in_order(js("(it) => retyped(it, asText(it))", before)) == before
    after = js("(it) => retyped(it, asText(it) + '\\nZoë Zed')", before)
    assert after["edges"] == [*before["edges"], [LABELS.index("Zoë"), len(LABELS)]]
    assert after["places"][:-1] == before["places"]
    assert min(math.dist(place, after["places"][-1]) for place in before["places"]) > 50


@pytest.mark.parametrize("text", ["a b\nb c", "a,b\r\nb, c\n", "a-b b-c", "a - b\nb\tc\nc b"])
def test_edges_may_be_typed_in_the_usual_ways(js, text):
    typed = js("(text) => retyped({ labels: [], places: [] }, text)", text)
    assert (typed["labels"], typed["edges"]) == (list("abc"), [[0, 1], [1, 2]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a b\na b c", "Line 2 should be two names"),
        ("\n".join(map(str, range(65))), "65 vertices, and a lesson takes up to 64"),
    ],
    ids=len,
)
def test_other_text_is_refused_with_its_cause(js, text, cause):
    assert cause in js("(text) => refusal(() => retyped({ labels: [], places: [] }, text))", text)
