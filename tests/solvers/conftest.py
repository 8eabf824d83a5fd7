import pytest

from trustclq.solvers.local.search import WalkSchedule


@pytest.fixture
def unaided(monkeypatch):
    """No heuristic, which on small graphs would find the best and so hide a wrong bound."""
    monkeypatch.setattr(WalkSchedule, "follow", lambda *_: iter(()))
