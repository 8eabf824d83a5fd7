import pytest

import trustclq
from tests.questions.asking import ask, sets
from tests.questions.test_answers import ATTENDANCE, PLACES
from trustclq.exports.groups import answer_table, python_lines
from trustclq.formats import ReadOptions

JOBS = "thousand jobs in 2015"


def repeated(answer, options):
    """Run the answer's lines of Python, and return the groups that they find."""
    scope = {}
    exec(python_lines(answer, options), scope)
    found = scope["found"]
    one = getattr(found, "clique", None) or getattr(found, "kept", None)
    return {frozenset(map(answer.graph.labels.index, it)) for it in ([one] if one else found)}


@pytest.mark.parametrize(
    "choices",
    [
        {"include": (0,), "exclude": (1,)},
        {"min_size": 3},
        {"missing": 1},
        {"question": "disjoint", "min_size": 2},
        {"question": "disjoint", "missing": 1},
        {"question": "overlap"},
        {"question": "heaviest", "weight": JOBS},
        {"question": "apart", "weight": JOBS},
        {"question": "partition"},
    ],
)
def test_the_python_lines_repeat_the_answer(choices):
    graph = trustclq.load("us-employment").where(min_weight=0.5, absolute=True)
    answer = ask(graph, **choices)
    assert repeated(answer, ReadOptions().narrowed(0.5, None, True)) == sets(answer) != set()


@pytest.mark.parametrize(
    ("data", "reading", "choices"),
    [
        (ATTENDANCE, {"format": "two-mode"}, {"question": "shared"}),
        (PLACES, {"measure": "euclidean"}, {"question": "different", "count": 3}),
        (PLACES, {"measure": "euclidean", "max_weight": 2}, {"question": "apart"}),
    ],
)
def test_the_python_lines_read_a_file_as_it_was_read(data, reading, choices, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "it's.csv").write_bytes(data)
    answer = ask(trustclq.load("it's.csv", **reading), **choices)
    assert repeated(answer, ReadOptions(**reading)) == sets(answer) != set()


def test_a_table_that_is_cut_off_says_so_in_every_row():
    answer = ask(trustclq.load("us-airports"))
    for most, rows, is_complete in ((975, 975, True), (974, 950, False)):
        header, table = answer_table(answer, most)
        assert [row[header.index("complete")] for row in table] == [is_complete] * rows
