"""TrustCLQ's switchable rules, the budget of attempts, and the method ``restarts``."""

import json
import shlex

import networkx as nx
import pytest

import trustclq
from trustclq.exports.commands import command
from trustclq.formats import ReadOptions
from trustclq.solvers.settings import Settings
from trustclq.solvers.trust.reference import steps
from trustclq.solvers.trust.rules import Rules

SOURCE = nx.gnp_random_graph(60, 0.5, seed=3)
KELLER = trustclq.load("keller4")


def steps_on(source, goal=1, **rules):
    adjacent = [set(source[vertex]) for vertex in range(len(source))]
    return list(steps(adjacent, 1.0, 1, goal, Rules(**rules), 300))


def test_a_repeated_cut_leaves_the_core_that_networkx_finds():
    source = nx.gnp_random_graph(200, 0.025, seed=1)

    def left_by(cut):
        taken = steps_on(source, goal=4, cut=cut)
        first_attempt = [step.kind for step in taken].index("start")
        return set(source) - {step.vertex for step in taken[:first_attempt] if step.kind == "cut"}

    assert set(nx.k_core(source, 3)) == left_by("repeated") < left_by("once") < left_by("off")


def test_a_greedy_pick_has_the_most_neighbours_among_the_candidates():
    taken = steps_on(SOURCE, choice="greedy")
    picks = [(taken[at - 1], step) for at, step in enumerate(taken) if step.kind == "pick"]
    assert len(picks) > 100
    for before, pick in picks[:100]:
        degrees = dict(SOURCE.subgraph(before.candidates).degree)
        assert degrees[pick.vertex] == max(degrees.values())


def test_a_flat_penalty_goes_by_the_mean_degree():
    first = next(it for it in steps_on(SOURCE, goal=12, penalty="flat") if it.kind == "distrust")
    assert first.trust == pytest.approx(1 - 12 / (2 * SOURCE.number_of_edges() / 60 + 1))


def test_restarts_is_trustclq_without_a_penalty_whatever_the_scale():
    plain = trustclq.solve(KELLER, "restarts", max_attempts=5000, seed=2, scale=1e-9)
    switched = trustclq.solve(KELLER, rules={"penalty": "none"}, max_attempts=5000, seed=2)
    assert (plain.method, plain.attempts, plain.stopped_by) == ("restarts", 5000, "max_attempts")
    assert (plain.clique, plain.optimal) == (switched.clique, False)


def test_restarts_ends_with_a_proof_when_the_cut_empties_the_graph():
    result = trustclq.solve(nx.complete_graph(6), "restarts", time_limit=60)
    assert (result.size, result.optimal, result.stopped_by) == (6, True, "finished")


@pytest.mark.parametrize(
    "method", ["trustclq", "restarts", "trustclq-plus", "ils", "lscc", "exact"]
)
@pytest.mark.parametrize("callback", [None, lambda now: None], ids=["alone", "watched"])
def test_a_budget_of_attempts_is_kept(method, callback):
    result = trustclq.solve(KELLER, method, seed=1, threads=1, max_attempts=77, callback=callback)
    assert (result.attempts, result.stopped_by, result.size > 0) == (77, "max_attempts", True)


def test_a_budget_that_is_not_reached_changes_nothing():
    free, capped = (trustclq.solve(KELLER, seed=1, max_attempts=most) for most in (None, 10**9))
    assert (capped.clique, capped.attempts) == (free.clique, free.attempts)
    assert capped.stopped_by == "finished"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"method": "restarts"}, "restarts never gives up.*max_attempts or time_limit"),
        ({"rules": {"penalty": "none"}, "target": 99}, "penalty=none never gives up"),
        ({"rules": {"penality": "flat"}}, "no rule 'penality'. Choose from penalty, cut, choice"),
        ({"rules": {"cut": "twice"}}, "no option 'twice'. Choose from once, repeated, off"),
        ({"rules": {"penalty": None}}, "no option None"),
        ({"rules": "greedy"}, "must be a mapping"),
        ({"method": "ils", "rules": {"cut": "off"}}, "ils takes no rules"),
        ({"method": "restarts", "rules": {"penalty": "flat"}}, "restarts has no penalty"),
        ({"max_attempts": 0}, "max_attempts must be a whole number of 1 or more"),
    ],
)
def test_a_bad_rule_or_a_missing_budget_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        trustclq.solve(KELLER, **arguments)


@pytest.mark.parametrize(
    "choices",
    [
        {"rules": {"penalty": "flat", "choice": "greedy"}, "max_attempts": 90},
        {"method": "restarts", "rules": {"cut": "off"}, "time_limit": 0.001},
    ],
)
def test_changed_rules_are_named_in_the_result_and_its_command_repeats_them(choices, run):
    result = trustclq.solve(KELLER, seed=5, **choices)
    assert "with changed rules" in str(result)
    assert result in {result}
    words = shlex.split(command(KELLER, result, Settings(), ReadOptions()))
    printed = json.loads(run(*words[1:], "--json")[1])
    assert (printed["clique"], printed["rules"]) == (list(result.clique), choices["rules"])


@pytest.mark.parametrize(
    ("flags", "cause"),
    [("--method restarts", "--max-attempts"), ("--rules greedy", "penalty=flat,cut=off")],
)
def test_the_command_explains_a_missing_budget_and_unreadable_rules(flags, cause, run):
    status, _, error = run("solve", "keller4", *flags.split())
    assert (status, cause in error) == (2, True)
