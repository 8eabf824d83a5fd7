"""The lessons of the Learn page. A test checks each claim in them against the run."""

from typing import NamedTuple

from trustclq.graph import Graph, build_graph


class Lesson(NamedTuple):
    title: str
    introduction: str
    edges: str
    """Pairs such as ``A-B``. The vertices are in alphabetical order."""
    scale: float = 1.0
    seed: int = 1
    independent_set: bool = False
    activity: str = "trust"
    """A key of ``ACTIVITIES``, or "growth", which makes its own graph."""
    rival_scale: float = 3.0
    """In a race."""

    def graph(self) -> Graph:
        pairs = [pair.split("-") for pair in self.edges.split()]
        labels = sorted({label for pair in pairs for label in pair})
        sources, targets = ([labels.index(pair[end]) for pair in pairs] for end in (0, 1))
        return build_graph(labels, sources, targets, name=self.title)


ACTIVITIES = {
    "trust": "TrustCLQ",
    "race": "A race of two SCALEs",
    "challenge": "Fool TrustCLQ",
    "proof": "Branch and bound",
    "swap": "Local search",
}
"""What can be played on any graph."""

_FRAGILE = "A-C A-D A-H A-I B-E B-F B-G B-I B-J C-D C-G D-G E-F E-H E-I E-J F-H G-I H-I I-J"

LESSONS = {
    "clique": Lesson(
        "What is a clique?",
        "A graph is dots (vertices) joined by lines (edges). A clique is a set of vertices in "
        "which every two are joined, like friends who all know each other. A, B and C form one. "
        "Nothing can be added to it, so it is maximal. But it is not the maximum, the largest of "
        "all: can you find a larger one?",
        "A-B A-C B-C C-D B-E D-E D-F D-G E-F E-G F-G",
    ),
    "attempt": Lesson(
        "One attempt",
        "An attempt grows a clique from one start vertex. The candidates are the vertices joined "
        "to every member so far. One of them is picked at random, and those not joined to it drop "
        "out. From A, watch the candidates shrink from 5 to 3 to 1 to none.",
        "A-B A-C A-D A-E A-F B-C B-D C-D C-E D-E B-G F-G E-F E-H F-H",
    ),
    "degree-cut": Lesson(
        "The degree cut",
        "A vertex's degree is its number of neighbours. Each round has a goal, one more than the "
        "best so far. A member of a clique of 4 needs 3 neighbours, so once the goal is 4, any "
        "vertex with fewer can go untried. Each removal lowers other degrees: C starts with 4 and "
        "is still cut. Here the cut does all the work, and no trust is ever lost.",
        "A-B A-C B-C C-D D-E D-F E-F D-G E-G F-G E-H F-H G-I I-J C-K",
    ),
    "trust": Lesson(
        "Who loses trust slowly?",
        "Trust is a number that each vertex holds, here 2 at first. A failed attempt subtracts "
        "goal / (degree + 1) from that of its start vertex. One with many neighbours has many ways "
        "to go wrong, so a failure says little about it. At goal 4, the hub A loses 0.44 on its "
        "first failure, and each rim vertex loses 1.00. The hub is the last to go.",
        "A-B A-C A-D A-E A-F A-G A-H A-I B-C C-D D-E E-F F-G G-H H-I B-I",
        scale=2.0,
    ),
    "low-scale": Lesson(
        "Too low a SCALE",
        "SCALE is the trust that every vertex starts a round with. B, E, I and J are the only "
        "clique of 4. At SCALE 0.1, one unlucky pick costs B all its trust. Removal is for good, "
        "so from then on that clique cannot be found, and the search ends with 3.",
        _FRAGILE,
        scale=0.1,
    ),
    "high-scale": Lesson(
        "A higher SCALE saves it",
        "The same graph and seed, at SCALE 3. B makes the same unlucky pick, but has trust to "
        "spare and stays. So it is still there when J tries, and the clique of 4 is found. The "
        "price is more attempts: that is the whole trade-off.",
        _FRAGILE,
        scale=3.0,
    ),
    "race": Lesson(
        "A race: low SCALE against high",
        "Both runs have the same graph and the same random choices, and each tick of the clock is "
        "one attempt. They agree until the low SCALE first gives up on a vertex. Which ends first, "
        "and which finds more?",
        _FRAGILE,
        scale=0.1,
        activity="race",
    ),
    "decoys": Lesson(
        "A graph that misleads",
        "A to E are the only clique of 5, but eleven maximal cliques of 4 overlap it. Most random "
        "picks lead into one of these decoys, and trust cannot tell bad luck from a bad vertex. At "
        "SCALE 0.5, most seeds end with 4. Try other seeds, then a higher SCALE.",
        "A-B A-C A-D A-E A-F A-H A-I A-J A-K A-N B-C B-D B-E B-G B-I B-J B-L B-N C-D C-E C-G C-H "
        "C-K C-M C-N C-O D-E D-F D-G D-I D-K D-L E-F E-H E-J E-L F-J F-N G-O H-K H-N I-M I-O L-M "
        "M-O",
        scale=0.5,
    ),
    "challenge": Lesson(
        "Challenge: fool TrustCLQ",
        "Draw a graph on which TrustCLQ misses the maximum as often as you can make it. A hint: "
        "hide one large clique among many that are a little smaller, and that share its vertices.",
        "A-B A-C A-D B-C B-D C-D A-E B-E E-F",
        scale=0.5,
        activity="challenge",
    ),
    "independent-set": Lesson(
        "Independent sets",
        "An edge joins two exams that share a student. Exams with no edge between them, an "
        "independent set, can be sat at the same time. Swap edges and non-edges to get the "
        "complement: independent sets become cliques, and the same search finds that 4 exams fit "
        "in one sitting.",
        "Art-Drama Art-History Drama-French French-History French-Latin Latin-Maths Maths-Physics "
        "Biology-Maths Biology-Physics Art-Physics Biology-History Drama-Music",
        scale=2.0,
        independent_set=True,
    ),
    "proof": Lesson(
        "How do we know?",
        "TrustCLQ can miss. To be sure, a search must rule out every larger clique. Branch and "
        "bound tries each candidate in turn, which makes a tree. It colours the candidates so that "
        "joined ones differ: a clique has at most one of each colour, so with too few colours a "
        "whole branch can be cut unseen.",
        "A-B A-C A-H A-I B-C B-E B-F B-G B-H C-E C-G C-I D-E D-F D-I E-F E-G F-H",
        activity="proof",
    ),
    "growth": Lesson(
        "Why is it hard?",
        "The search of the last lesson, on a random graph that grows by ten vertices a step. Four "
        "pairs in five are joined. The graph grows by adding, and the tree by multiplying. Each "
        "tree comes from really running the search, and a new seed gives a new graph.",
        "",
        seed=43,
        activity="growth",
    ),
    "swap": Lesson(
        "Swapping out of a dead end",
        "When nothing can be added, TrustCLQ starts again. Local search keeps its clique, and "
        "swaps one member for an outsider who is joined to all the rest. The size stays the same, "
        "but the clique moves, and it may come to a place where it can grow.",
        "A-B A-C A-I B-C B-D C-D C-E D-E D-F E-F E-G E-H F-G F-H G-H",
        seed=10,
        activity="swap",
    ),
}
