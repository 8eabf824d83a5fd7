"""Branch and bound as frames: the graph in its colours, and the search tree that grows."""

from collections.abc import Iterable, Iterator
from itertools import islice

from trustclq.solvers.exact.reference import Step, steps
from trustclq.text import counted
from trustclq.visuals.lessons.material import MAX_STEPS, STILL, Frame, Material, Script
from trustclq.visuals.lessons.quiz import about_vertices, yes_or_no

PSEUDOCODE = {
    "search": (0, "search(clique, candidates):"),
    "best": (1, "no candidates? keep the clique if it is best"),
    "colour": (1, "colour the candidates: joined ones differ"),
    "cut": (1, "size + colours ≤ best? cut, and go back"),
    "branch": (1, "if not, search with a candidate added"),
    "drop": (1, "drop that candidate, and check again"),
    "end": (0, "nothing left to try: the best is proven"),
}
REAL = "The app's Exact method starts from a good clique, and has a tighter bound that cuts more."
_WHO = "branch and bound"


class Tree:
    """A node for each clique that was tried, and for each cut."""

    def __init__(self) -> None:
        self.nodes: list[tuple[int, int]] = [(-1, -1)]
        """Each one's parent, and the vertex that it adds: -1 for the root and for a cut."""
        self._path = [0]

    def follow(self, step: Step) -> int:
        """Take a step, and return the node at which it happens."""
        if step.kind == "end":
            return 0
        del self._path[len(step.clique) + 1 :]
        if step.kind in ("branch", "cut"):
            self.nodes.append((self._path[-1], step.vertex))
            self._path.append(len(self.nodes) - 1)
        return self._path[-1]

    @property
    def tried(self) -> int:
        return sum(vertex >= 0 for _parent, vertex in self.nodes)


def script(material: Material) -> Script:
    tree = Tree()
    frames = list(_frames(material, islice(steps(material.adjacent), MAX_STEPS), tree))
    last = {**frames[-1], **STILL, "colours": (), "node": 0}
    last.pop("question", None)
    if last["kind"] == "end":
        closing = {**last, **material.reveal(frames[-1]["clique"], "")}
        closing["text"] = (
            f"The proof tried {counted(tree.tried, 'clique')}. To check every set of these "
            f"{len(material.labels)} vertices would take {2 ** len(material.labels):,} tries."
        )
        frames.append(closing)
    else:
        text = f"The proof is too long to play, so it is cut here, after {MAX_STEPS:,} steps."
        frames += [
            {**last, "kind": "cut short", "text": text},
            {**last, **material.reveal(material.maximum, "In the end, branch and bound")},
        ]
    opening = material.opening({"colours": (), "node": 0, "nodes": 1, "best": 0, "tried": 0}, _WHO)
    script = {"frames": [*opening, *frames], "pseudocode": PSEUDOCODE, "tree": tree.nodes}
    return script | {"who": "Branch and bound", "real": REAL}


def _frames(material: Material, run: Iterable[Step], tree: Tree) -> Iterator[Frame]:
    before, tried = None, 0
    tried_last: dict[int, int] = {}
    for step in run:
        depth, node = len(step.clique), tree.follow(step)
        is_back = before is not None and before.kind != "colour" and step.kind in ("cut", "branch")
        dropped = material.labels[tried_last[depth]] if is_back else ""
        frame = {
            "kind": step.kind,
            "text": (f"{dropped} is done with, so go back. " if is_back else "")
            + _say(material, step),
            "vertex": step.vertex,
            "clique": step.clique,
            "candidates": (),
            "colours": list(step.colours.items()),
            "best": len(step.best),
            "node": node,
            "nodes": len(tree.nodes),
            "tried": (tried := tried + (step.kind == "branch")),
        }
        if step.kind == "branch":
            tried_last[depth] = step.vertex
        if before and (question := _question(material, before, step)):
            frame["question"] = question
        before = step
        yield frame


def _say(material: Material, step: Step) -> str:
    size, best, colours = len(step.clique), len(step.best), max(step.colours.values(), default=0)
    members = material.names(step.clique)
    reach = f"{counted(size, 'member')} + {counted(colours, 'colour')} = {size + colours} at most"
    if step.kind == "colour":
        if size and len(step.colours) == 1:
            return f"With {members}, the only candidate is {material.names(step.colours)}."
        whose = f"With {members}, the candidates are {material.names(step.colours)}."
        whose = whose if size else "At first, every vertex is a candidate."
        return f"{whose} For joined ones to differ, they get {counted(colours, 'colour')}."
    if step.kind == "branch":
        return f"{reach}. That could beat the best, {best}, so try {material.labels[step.vertex]}."
    if step.kind == "cut":
        skipped = material.names(step.colours)
        return f"{reach}. That cannot beat the best, {best}. Cut: no need to try {skipped}."
    if step.kind == "best":
        return f"No candidates remain. The new best is {members}: size {best}."
    return f"Every branch is tried or cut, so no clique is larger than {best}. That is a proof."


def _question(material: Material, before: Step, step: Step) -> dict[str, object] | None:
    if before.kind == "colour" and before.best:
        text = (
            f"The clique has {len(step.clique)}, its candidates have "
            f"{counted(max(step.colours.values()), 'colour')}, and the best is {len(step.best)}. "
            "Can this branch be cut?"
        )
        return yes_or_no(text, step.kind == "cut")
    if before.kind == "branch" and 3 <= len(before.colours) <= 10:
        text = f"{material.labels[before.vertex]} joins. Click the candidates that remain."
        return about_vertices(text, before.colours.keys() - {before.vertex}, step.colours)
    return None
