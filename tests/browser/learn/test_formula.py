"""The language in which a student writes a rule."""

import math
import random

import pytest

FACTS = {"goal": 5, "degree": 8}
VALUE = "(text, facts) => parseFormula(text, Object.keys(facts))(facts)"


def random_formula(dice, depth):
    """Return a formula that is also Python, and that is defined for positive variables."""
    if not depth:
        return dice.choice(["goal", "degree", "2", "0.5", ".25", "3."])
    a, b = (random_formula(dice, depth - 1) for _ in range(2))
    forms = ["{} + {}", "{} * {}", "({} - {})", "{} / 4 / 2", "min({}, {})", "max({},{})"]
    return dice.choice([*forms, "-{}", "abs({}) ** 2", "sqrt(abs({}))", "{} - 1 - {}"]).format(a, b)


def test_formulas_have_the_values_that_python_gives_them(js):
    dice = random.Random(1)
    formulas = [random_formula(dice, dice.randint(0, 3)) for _ in range(300)]
    values = js(f"(texts, facts) => texts.map((text) => ({VALUE})(text, facts))", formulas, FACTS)
    assert values == pytest.approx([eval(it, {"sqrt": math.sqrt}, FACTS) for it in formulas])


@pytest.mark.parametrize(
    ("text", "value"),
    [("-2^2", -4), ("2^3^2", 512), ("2^-1", 0.5), ("Goal × 2 − 8 ÷ 4", 8), ("log(1)", 0)],
)
def test_powers_and_printed_signs_mean_what_they_do_at_school(js, text, value):
    assert js(VALUE, text, FACTS) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "At the start there should be a number or a name, but the formula ends."),
        ("goal +", "After “+” there should be a number or a name"),
        ("2 goal", "there should be one of + - * / ^, but there is “goal”"),
        ("(goal", "there should be “)”"),
        ("min(1)", "takes two numbers"),
        ("gaol", "It knows goal and degree."),
        ("constructor", "not a name that this formula knows"),
        ("alert(1)", "not a name that this formula knows"),
        ("goal.toString()", "but there is “.”"),
        ("1 / (goal - 5)", "It gives no number when goal is 5."),
        ("9^9^9", "It gives no number."),
        ("(" * 100_000, "up to 200 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_formula_is_refused_with_its_cause(js, text, cause):
    assert cause in js(f"(...given) => refusal(() => ({VALUE})(...given))", text, FACTS)
