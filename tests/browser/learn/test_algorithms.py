"""The browser's algorithms take the steps of the Python references."""

import random
from itertools import product

import networkx as nx
import pytest

from tests.browser.learn.helpers import as_data, neighbour_sets
from trustclq.solvers.exact import reference as exact
from trustclq.solvers.local import reference as local
from trustclq.solvers.trust import reference as trust
from trustclq.solvers.trust.rules import OPTIONS, Rules

SEEDS = (0, 1, 7, 2**32 + 5, 2**53 - 1)


def random_graphs(count, seed):
    dice = random.Random(seed)
    sizes = [0, 1, *(dice.randint(2, 22) for _ in range(count))]
    return [nx.gnp_random_graph(size, dice.random(), dice.getrandbits(32)) for size in sizes]


def steps_in_browser(js, call, graph, *arguments):
    joined = "adjacency(graph.labels.length, graph.edges)"
    return js(f"(graph, ...rest) => [...{call}({joined}, ...rest)]", as_data(graph), *arguments)


def as_json(step):
    """Return a step's fields with sets as sorted lists, and a mapping as its pairs."""
    plain = {tuple: list, frozenset: sorted, dict: lambda it: list(map(list, it.items()))}
    return {name: plain.get(type(it), lambda x: x)(it) for name, it in step._asdict().items()}


@pytest.mark.parametrize("options", list(product(*OPTIONS.values())), ids="-".join)
def test_trustclq_takes_the_same_steps_under_every_set_of_rules(js, options):
    rules, dice = Rules(*options), random.Random(str(options))
    for graph in random_graphs(6, str(options)):
        scale, seed = dice.choice((0.01, 0.3, 1, 2.5)), dice.choice(SEEDS)
        budget = dice.randint(1, 40) if rules.penalty == "none" or dice.random() < 0.3 else None
        settings = {"scale": scale, "seed": seed, "rules": rules._asdict()}
        settings |= {"maxAttempts": budget} if budget else {}
        expected = trust.steps(neighbour_sets(graph), scale, seed, 1, rules, budget)
        assert steps_in_browser(js, "trustSteps", graph, settings) == list(map(as_json, expected))


def test_branch_and_bound_takes_the_same_steps(js):
    for graph in random_graphs(40, 1):
        expected = exact.steps(neighbour_sets(graph))
        assert steps_in_browser(js, "exactSteps", graph) == list(map(as_json, expected))


def test_local_search_takes_the_same_steps(js):
    for at, graph in enumerate(random_graphs(40, 2)):
        seed = SEEDS[at % len(SEEDS)]
        expected = local.steps(neighbour_sets(graph), seed, 30)
        assert steps_in_browser(js, "localSteps", graph, seed, 30) == list(map(as_json, expected))


@pytest.mark.parametrize(
    ("formulas", "rules"),
    [
        (["goal / (degree + 1)", "0"], Rules()),
        (["goal / (mean + 1)", "common"], Rules(penalty="flat", choice="greedy")),
    ],
)
def test_a_rule_written_as_formulas_makes_the_run_of_the_named_rule(js, formulas, rules):
    call = """((joined, texts) => {
        const names = ["goal", "degree", "mean", "common"];
        const [penalty, choice] = texts.map((text) => parseFormula(text, names));
        return trustSteps(joined, { scale: 1, seed: 3, rules: { penalty, choice } });
    })"""
    for graph in random_graphs(6, 3):
        expected = trust.steps(neighbour_sets(graph), 1, 3, rules=rules)
        assert steps_in_browser(js, call, graph, formulas) == list(map(as_json, expected))
