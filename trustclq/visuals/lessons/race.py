"""Two SCALEs on one graph and seed, on a clock that ticks once an attempt."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from trustclq.solvers.driver import drive, prepare
from trustclq.solvers.trust.reference import steps
from trustclq.text import counted
from trustclq.visuals.lessons.material import STILL, Frame, Material, Script

MAX_TICKS = 400
Lane = dict[str, Any]
"""One run after one of its attempts."""


def script(material: Material) -> Script:
    scales = sorted((material.settings.scale, material.rival_scale))
    runs = [list(islice(_lanes(material, scale), MAX_TICKS)) for scale in scales]
    titles = [f"SCALE {scale:.3g}" for scale in scales]
    frames: list[Frame] = []
    for tick in range(max(map(len, runs))):
        lanes = [run[tick] if tick < len(run) else _ended(run[-1]) for run in runs]
        text = "Both start with every vertex live, and the same random choices. Press Play."
        if tick:
            text = "Both: " + lanes[0]["text"]
            if lanes[0]["text"] != lanes[1]["text"]:
                text = " ".join(
                    f"{it}: {lane['text']}" for it, lane in zip(titles, lanes, strict=True)
                )
        frames.append({**STILL, "kind": "tick", "lanes": lanes, "text": text, "marks": []})
    marks = _marks(material, frames, titles[0])
    for mark in marks:
        frames[mark["at"]]["marks"].append(mark["text"])
    frames.append(_finish(material, frames[-1], scales, titles))
    settings = f"seed {material.settings.seed}"
    return {
        "frames": frames,
        "pseudocode": {},
        "lanes": titles,
        "marks": marks,
        "settings": settings,
    }


def _lanes(material: Material, scale: float) -> Iterator[Lane]:
    """Before the first attempt, and after each, with the removals that follow it."""
    trust: list[float | None] = [1.0] * len(material.labels)
    lane: Lane = {**STILL, "attempts": 0, "best": (), "text": ""}
    cut: list[int] = []
    for step in steps(material.adjacent, scale, material.settings.seed):
        name = material.labels[step.vertex] if step.vertex >= 0 else ""
        if step.kind in ("start", "end"):
            text = lane["text"] + (
                f" Too few neighbours, so removed: {material.names(cut)}." if cut else ""
            )
            yield {**lane, "text": text, "trust": list(trust)}
            lane |= {"vertex": step.vertex, "attempts": lane["attempts"] + 1}
            cut = []
        if step.kind == "best":
            lane |= {"best": step.clique, "text": f"{name} finds a clique of {len(step.clique)}."}
        elif step.kind == "reset":
            trust = [None if share is None else 1.0 for share in trust]
        elif step.kind == "distrust":
            trust[step.vertex] = round(max(step.trust, 0) / scale, 3)
            lane["text"] = f"{name} fails to reach {step.goal}, and stays."
        elif step.kind == "remove":
            trust[step.vertex] = None
            lane["text"] = f"{name} fails to reach {step.goal}, and is removed."
        elif step.kind == "cut":
            trust[step.vertex] = None
            cut.append(step.vertex)


def _ended(lane: Lane) -> Lane:
    return {**lane, "vertex": -1, "text": "it has ended."}


def _live(lane: Lane) -> set[int]:
    return {vertex for vertex, share in enumerate(lane["trust"]) if share is not None}


def _marks(material: Material, frames: list[Frame], low: str) -> list[dict[str, Any]]:
    """Where the runs part, and where the low one removes a vertex of the last maximum clique."""
    marks = []
    for at, frame in enumerate(frames):
        if _live(frame["lanes"][0]) != _live(frame["lanes"][1]):
            marks.append({"at": at, "name": "They part", "text": "Here the runs part."})
            break
    intact = material.maximum
    for at, frame in enumerate(frames):
        lane = frame["lanes"][0]
        if len(lane["best"]) == len(intact):
            break
        if not (live := _live(lane)).issuperset(intact):
            if len(other := material.largest_among(live)) < len(intact):
                gone = material.names(set(intact) - live)
                text = f"{gone} is in the maximum clique, so {low} can no longer find it."
                frame["lanes"][0] = lane | {"maximum": intact}
                return [*marks, {"at": at, "name": "The maximum is lost", "text": text}]
            intact = other
    return marks


def _finish(material: Material, last: Frame, scales: list[float], titles: list[str]) -> Frame:
    lanes, parts, size = [], [], len(material.maximum)
    for lane, scale, title in zip(last["lanes"], scales, titles, strict=True):
        if _live(lane):  # It was cut short. The kernel makes the same run.
            search = prepare(material.graph, replace(material.settings, scale=scale))
            result = drive(search, checkpoint=material.checkpoint)
            lane = lane | {"best": result.indices, "attempts": result.attempts}
        maximum = lane["best"] if len(lane["best"]) == size else material.maximum
        lanes.append(_ended(lane) | {"maximum": maximum})
        parts.append(
            f"{title} found {len(lane['best'])} in {counted(lane['attempts'], 'attempt')}."
        )
    skipped = "The rest is too long to play. " * any(map(_live, last["lanes"]))
    text = f"{skipped}{' '.join(parts)} The true maximum is {size}."
    return {**last, "kind": "reveal", "lanes": lanes, "text": text, "marks": []}
