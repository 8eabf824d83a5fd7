import pytest

from trustclq.visuals.learn.sketch import from_editor


@pytest.mark.parametrize(
    "change",
    [
        {"labels": [1, 2]},
        {"labels": "ab"},
        {"labels": list(map(str, range(65)))},
        {"edges": [[0, 2]]},
        {"edges": [[0, 2**70]]},
        {"edges": None},
    ],
)
def test_nonsense_from_a_browser_is_ignored(change):
    sent = {"labels": ["a", "b"], "edges": [[0, 1]]}
    assert from_editor(sent).n_edges == 1
    assert from_editor(sent | change) is None
