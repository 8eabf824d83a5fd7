"""Questions that ask a student to predict the next frame. The answers come from the trace."""

from collections.abc import Iterable, Sequence
from typing import Any

from trustclq.visuals.lessons.material import Frame
from trustclq.visuals.lessons.narration import trust_text

Question = dict[str, Any]
_LEAST_GAP = 2
_MOST_OPTIONS = 10


def about_vertices(text: str, options: Iterable[int], answer: Iterable[int]) -> Question:
    """It is answered by clicking vertices in the drawing."""
    return {"kind": "vertices", "text": text, "options": sorted(options), "answer": sorted(answer)}


def choice(text: str, options: Sequence[str], answer: int, why: str = "") -> Question:
    return {"kind": "choice", "text": text, "options": options, "answer": answer, "why": why}


def yes_or_no(text: str, answer: bool, why: str = "") -> Question:
    return choice(text, ("Yes", "No"), int(not answer), why)


def add_questions(frames: list[Frame], labels: Sequence[str]) -> None:
    """To TrustCLQ's frames. One is asked before its frame is shown, and the kinds take turns."""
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
        options = [other for other in before["candidates"] if other != frame["vertex"]]
        text = f"{labels[frame['vertex']]} joins the clique. Click the candidates that remain."
        return about_vertices(text, options, frame["candidates"])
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
        why = "" if is_removed else f"{name} stays, since its trust is above zero."
        return yes_or_no(f"The trust of {name} is now {left}. Is it removed?", is_removed, why)
    return None
