"""A run of TrustCLQ's reference as frames that a class can step through."""

from dataclasses import replace
from itertools import islice

from trustclq.solvers.driver import drive, prepare
from trustclq.solvers.trust.reference import steps
from trustclq.visuals.lessons.material import MAX_STEPS, STILL, Frame, Material, Script
from trustclq.visuals.lessons.narration import PSEUDOCODE, Narrator
from trustclq.visuals.lessons.quiz import add_questions

SEEDS = 200


def script(material: Material) -> Script:
    settings = material.settings
    return {
        "frames": frames_of(material),
        "pseudocode": PSEUDOCODE,
        "who": "TrustCLQ",
        "scale": settings.scale,
        "settings": f"SCALE {settings.scale:.3g} · seed {settings.seed}",
    }


def challenge(material: Material) -> Script:
    """How many seeds miss the maximum. The run that is played is the first of them."""
    size, missing = len(material.maximum), []
    for seed in range(1, SEEDS + 1):
        search = prepare(material.graph, replace(material.settings, seed=seed, target=size or None))
        if drive(search, checkpoint=material.checkpoint).size < size:
            missing.append(seed)
    played = replace(material, settings=replace(material.settings, seed=min(missing, default=1)))
    text = (
        f"At SCALE {material.settings.scale:.3g}, TrustCLQ misses the maximum of {size} with "
        f"{len(missing)} of {SEEDS} seeds."
    )
    return script(played) | {"report": {"share": len(missing) / SEEDS, "text": text}}


def frames_of(material: Material) -> list[Frame]:
    """The steps of the reference, between an opening and the reveal of the true maximum."""
    graph, settings = material.graph, material.settings
    run = steps(material.adjacent, settings.scale, settings.seed)
    frames = list(islice(Narrator(material.labels).frames(run), MAX_STEPS))
    found = frames[-1]["clique"]
    if frames[-1]["kind"] != "end":
        # The kernel makes the same run, and is fast enough to finish it.
        result = drive(prepare(graph, settings), checkpoint=material.checkpoint)
        found = result.indices
        text = (
            f"The run is too long to play, so it is cut here, after {MAX_STEPS:,} steps. In all it "
            f"makes {result.attempts:,} attempts. A lower SCALE gives a shorter run."
        )
        frames.append({**frames[-1], **STILL, "kind": "cut short", "text": text})
    add_questions(frames, material.labels)
    opening = material.opening({**frames[0], "round": 0, "live": graph.n_vertices}, "TrustCLQ")
    reveal = frames[-1] | material.reveal(found, "TrustCLQ")
    reveal.pop("question", None)
    return [*opening, *frames, reveal]
