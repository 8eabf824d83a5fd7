"""Questions that ask a student to predict the next frame. The answers come from the trace."""

from collections.abc import Sequence
from typing import Any

from trustclq.visuals.lessons.narration import Frame, trust_text

Question = dict[str, Any]
_LEAST_GAP = 2
_MOST_OPTIONS = 10


def add_questions(frames: list[Frame], labels: Sequence[str]) -> None:
    """A frame's ``question`` is asked before it is shown. The three kinds take turns."""
    trust: dict[int, float] = {}
    scale = 0.0
    last_at, last_kind = -_LEAST_GAP, ""
    for at in range(1, len(frames)):
        before, frame = frames[at - 1], frames[at]
        if frame["kind"] == "reset":
            trust, scale = {}, frame["trust"]
        question = _question(before, frame, labels, trust.get(frame["vertex"], scale))
        if frame["kind"] == "distrust":
            trust[frame["vertex"]] = frame["trust"]
        if question and at - last_at >= _LEAST_GAP * (4 if question["kind"] == last_kind else 1):
            frame["question"] = question
            last_at, last_kind = at, question["kind"]


def _question(before: Frame, frame: Frame, labels: Sequence[str], trust: float) -> Question | None:
    if frame["kind"] == "pick" and 2 <= len(before["candidates"]) <= _MOST_OPTIONS:
        return {
            "kind": "candidates",
            "text": f"{labels[frame['vertex']]} joins the clique. Which candidates remain?",
            "options": [other for other in before["candidates"] if other != frame["vertex"]],
            "answer": frame["candidates"],
        }
    if frame["kind"] == "distrust":
        return {
            "kind": "trust",
            "text": f"The attempt from {labels[frame['vertex']]} has failed. Its trust is "
            f"{trust_text(trust)}, its degree {frame['degree']}, the goal {frame['goal']}. "
            "What is its new trust?",
            "answer": frame["trust"],
        }
    if before["kind"] == "distrust":
        name, left = labels[before["vertex"]], trust_text(before["trust"])
        is_removed = frame["kind"] == "remove"
        return {
            "kind": "removed",
            "text": f"The trust of {name} is now {left}. Is it removed?",
            "answer": is_removed,
            "why": "" if is_removed else f"{name} stays, since its trust is above zero.",
        }
    return None
