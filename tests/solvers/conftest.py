import pytest

from trustclq.solvers.exact import search as exact
from trustclq.solvers.local.search import WalkSchedule
from trustclq.solvers.threads import team
from trustclq.solvers.threads.worker import Worker


@pytest.fixture
def unaided(monkeypatch):
    """No heuristic, which on small graphs would find the best and so hide a wrong bound."""
    monkeypatch.setattr(WalkSchedule, "follow", lambda *_: iter(()))


@pytest.fixture
def short_turns(monkeypatch):
    """A few nodes a turn, so that even a small tree is paused, shared and probed."""
    take_turn = Worker.take_turn
    monkeypatch.setattr(
        Worker, "take_turn", lambda *given, floor=0: take_turn(*given[:4], 1000, floor)
    )
    monkeypatch.setattr(exact, "TURN", 1000)
    monkeypatch.setattr(exact, "_QUICK_PROOF", 0)
    monkeypatch.setattr(exact, "_SIDE_SHARE", 2)
    monkeypatch.setattr(team, "SLICE_SECONDS", 0)
