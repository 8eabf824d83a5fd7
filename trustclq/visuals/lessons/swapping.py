"""Local search as frames: a clique that grows, and moves by swaps when it cannot."""

from trustclq.solvers.local.reference import Step, steps
from trustclq.visuals.lessons.material import Frame, Material, Script
from trustclq.visuals.lessons.quiz import about_vertices

PSEUDOCODE = {
    "repeat": (0, "make a fixed number of moves:"),
    "add": (1, "someone joined to all members? add them"),
    "stuck": (1, "if not, find who lacks just one edge"),
    "swap": (2, "swap one in; the leaver has to rest"),
    "start": (1, "no clique yet, or no swap? start afresh"),
    "end": (0, "return the largest clique seen"),
}
REAL = "The app's LSCC+BMS, ILS and TrustCLQ+ make millions of moves, with finer rules of rest."
_LEAST_MOVES = 6


def script(material: Material) -> Script:
    seed, moves = material.settings.seed, max(len(material.labels), _LEAST_MOVES)
    frames: list[Frame] = []
    made, resting = 0, frozenset[int]()
    for step in steps(material.adjacent, seed, moves):
        made += step.kind in ("start", "add", "swap")
        frame = {
            "kind": step.kind,
            "text": _say(material, step, made, resting),
            "vertex": step.vertex,
            "clique": sorted(step.clique),
            "candidates": step.offered,
            "resting": sorted(step.resting),
            "best": len(step.best),
            "moves": made,
        }
        if step.kind == "swap":
            text = f"{material.labels[step.vertex]} is swapped in. Click the member who must leave."
            frame["question"] = about_vertices(text, frames[-1]["clique"], [step.leaver])
        elif step.kind == "add" and frames[-1]["kind"] == "swap" and len(material.labels) <= 16:
            outsiders = set(range(len(material.labels))).difference(frames[-1]["clique"])
            able = [
                it for it in outsiders if material.adjacent[it].issuperset(frames[-1]["clique"])
            ]
            frame["question"] = about_vertices(
                "Click each vertex that could join.", outsiders, able
            )
        frames.append(frame)
        resting = step.resting
    opening = material.opening({"resting": (), "best": 0, "moves": 0}, "local search")
    reveal = frames[-1] | material.reveal(step.best, "Local search")
    script = {"frames": [*opening, *frames, reveal], "pseudocode": PSEUDOCODE, "real": REAL}
    return script | {"who": "Local search", "settings": f"seed {seed}"}


def _say(material: Material, step: Step, made: int, rested: frozenset[int]) -> str:
    name = material.labels[step.vertex] if step.vertex >= 0 else ""
    if step.kind == "start":
        return f"The search starts{' afresh' * (made > 1)} from {name}, picked at random."
    if step.kind == "add":
        woken = " The clique has grown, so nobody rests any longer." if rested else ""
        return f"{name} is joined to every member, and makes a clique of {len(step.clique)}.{woken}"
    if step.kind == "stuck":
        opening = "A dead end: nobody is joined to every member."
        if not step.offered:
            return f"{opening} Nor can anyone be swapped in."
        lacks = "lacks" if len(step.offered) == 1 else "each lack"
        return f"{opening} But {material.names(step.offered)} {lacks} just one edge."
    if step.kind == "swap":
        leaver = material.labels[step.leaver]
        return (
            f"{name} has no edge to {leaver}, so {name} comes in and {leaver} leaves. {leaver} "
            "now rests, so that the swap is not just undone."
        )
    found = f"{material.names(step.best)}: size {len(step.best)}" if step.best else "empty"
    return f"The {made} moves are used up. The largest clique seen is {found}."
