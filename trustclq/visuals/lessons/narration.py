"""The reference's steps as frames for a class: a line of pseudocode and a sentence each."""

from collections.abc import Iterable, Iterator, Sequence

from trustclq.solvers.trust.reference import Step
from trustclq.text import counted, in_words
from trustclq.visuals.lessons.material import Frame

PSEUDOCODE = {  # kind of step: (indent, line)
    "round": (0, "new round: goal = size of the best + 1"),
    "cut": (1, "remove each vertex with degree + 1 < goal"),
    "reset": (1, "give every live vertex trust = SCALE"),
    "start": (1, "start from each live v in turn, over and over:"),
    "pick": (2, "while the goal is in reach, add a candidate"),
    "best": (2, "goal reached? keep as best; new round"),
    "distrust": (2, "if not, v loses goal / (degree + 1) trust"),
    "remove": (2, "if v has no trust left, remove it"),
    "end": (0, "when no vertex is live, return the best"),
}


def trust_text(trust: float) -> str:
    """Two decimals, unless that would pass off a little trust as none."""
    return (f"{trust:.1g}" if 0 < trust < 0.005 else f"{trust + 0:.2f}").replace("-", "−")


class Narrator:
    """Keeps what a sentence needs from earlier steps. It decides nothing about the search."""

    def __init__(self, labels: Sequence[str]) -> None:
        self.labels = labels
        self.trust: dict[int, float] = dict.fromkeys(range(len(labels)), 0.0)
        self.round = self.attempts = self.best = 0
        self.attempt = Step("start", 0)
        """The latest step of the attempt under way."""

    def frames(self, steps: Iterable[Step]) -> Iterator[Frame]:
        for step in steps:
            text = getattr(self, f"_{step.kind}")(step)
            shown = step if step.kind in ("start", "pick", "best", "end") else None
            shown = self.attempt if step.kind == "distrust" else shown
            yield {
                **step._asdict(),
                "clique": shown.clique if shown else (),
                "candidates": shown.candidates if shown else (),
                "text": text,
                "round": self.round,
                "attempts": self.attempts,
                "best": self.best,
                "live": len(self.trust),
            }

    def names(self, vertices: Iterable[int]) -> str:
        return in_words([self.labels[vertex] for vertex in sorted(vertices)])

    def _round(self, step: Step) -> str:
        self.round += 1
        if not self.best:
            return (
                f"Round {self.round}. Nothing is found yet, so any clique will do: the goal is 1."
            )
        return f"Round {self.round}. The best so far has {self.best}, so the goal is {step.goal}."

    def _cut(self, step: Step) -> str:
        del self.trust[step.vertex]
        return (
            f"{self.labels[step.vertex]} has {counted(step.degree, 'live neighbour')}, but a "
            f"member of a clique of {step.goal} needs {step.goal - 1}. It is removed."
        )

    def _reset(self, step: Step) -> str:
        self.trust = dict.fromkeys(self.trust, step.trust)
        live = counted(len(self.trust), "live vertex", "live vertices")
        return f"Trust is set to SCALE, {step.trust:.3g}, for the {live}."

    def _start(self, step: Step) -> str:
        self.attempts += 1
        self.attempt = step
        opening = f"Attempt {self.attempts} starts from {self.labels[step.vertex]}."
        if not step.candidates:
            return f"{opening} It has no live neighbours, so there are no candidates."
        return (
            f"{opening} The candidates are its live neighbours: {self.names(step.candidates)}."
            + _out_of_reach(step)
        )

    def _pick(self, step: Step) -> str:
        name = self.labels[step.vertex]
        how = "is picked at random" if len(self.attempt.candidates) > 1 else "is the only choice"
        self.attempt = step
        opening = f"{name} {how}, which makes a clique of {len(step.clique)}."
        if not step.candidates:
            return f"{opening} No candidates remain."
        remaining = f"Candidates also joined to {name}: {self.names(step.candidates)}."
        return f"{opening} {remaining}{_out_of_reach(step)}"

    def _best(self, step: Step) -> str:
        self.best = len(step.clique)
        return f"The goal is reached. The new best is {self.names(step.clique)}: size {self.best}."

    def _distrust(self, step: Step) -> str:
        before, self.trust[step.vertex] = self.trust[step.vertex], step.trust
        return (
            f"No clique of {step.goal} from {self.labels[step.vertex]}: its trust falls by "
            f"{step.goal}/({step.degree}+1), from {trust_text(before)} to {trust_text(step.trust)}."
        )

    def _remove(self, step: Step) -> str:
        del self.trust[step.vertex]
        return f"{self.labels[step.vertex]} has no trust left, so it is removed for good."

    def _end(self, step: Step) -> str:
        found = f"{self.names(step.clique)}: size {len(step.clique)}" if step.clique else "empty"
        return f"No vertex is live, so the search ends. Its answer is {found}."


def _out_of_reach(step: Step) -> str:
    most = len(step.clique) + len(step.candidates)
    return f" That gives {most} at most, short of {step.goal}." if most < step.goal else ""
