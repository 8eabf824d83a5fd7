"""Random tables with a known graph planted among other columns, saved in every container."""

import io
import itertools
import random
from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
import polars
import pyarrow

SYLLABLES = ["an", "bo", "cy", "del", "ek", "fa", "gus", "hal", "io", "jo", "ka", "lu", "mer", "no"]
WORDS = """lender borrower mentor pupil host guest donor payee owner tenant judge rival actor agent
sponsor referee origin_ref peer unit holder alpha omega Absender Kunde ville usuario cost size level
grade rate note status region batch stage mode kind amount depth total_due flag channel""".split()  # noqa: SIM905


class Planted(NamedTuple):
    table: pd.DataFrame
    edges: set[frozenset[str]]
    choices: dict
    may_lack_header: bool = False


def made_up_word(rng):
    return "".join(rng.choices(SYLLABLES, k=rng.randint(2, 4)))


def labels(rng, count, numbers=True):
    """Distinct labels in one of the styles that real tables have."""
    styles = [
        lambda: made_up_word(rng).title(),
        lambda: f"{made_up_word(rng).title()} {made_up_word(rng).title()}",
        lambda: f"{made_up_word(rng)}@example.org",
        lambda: f"P{rng.randrange(10**4):04}",
        lambda: made_up_word(rng).upper()[:5],
    ]
    if numbers:
        counter = itertools.count(rng.randrange(2))
        styles += [lambda: rng.randrange(10**3, 10**6), lambda: next(counter)]
    style, found = rng.choice(styles), {}
    while len(found) < count:
        found[style()] = None
    return list(found)


def distractor(rng, size, kinds="all"):
    """A column that says nothing about the graph."""
    days = pd.date_range("2021-01-01", periods=400).strftime("%Y-%m-%d").tolist()
    categories = [made_up_word(rng) for _ in range(rng.randint(2, 5))]
    top = rng.choice([5, 10, 100, 5000])
    texts = [
        lambda row: rng.choice(categories),
        lambda row: " ".join(made_up_word(rng) for _ in range(rng.randint(3, 9))),
        lambda row: categories[0],
    ]
    others = [
        lambda row: rng.choice(days),
        lambda row: row + 1,
        lambda row: f"TX{row * 7 + 1000}",
        lambda row: rng.randint(1, top),
        lambda row: round(rng.uniform(0, top), 2),
        lambda row: rng.randint(1995, 2024),
        lambda row: 1_600_000_000 + 37 * row,
    ]
    flags = [lambda row: rng.choice(["yes", "no"]), lambda row: rng.randrange(2)]
    cell = rng.choice(
        {"text": texts, "no flags": texts + others}.get(kinds, texts + others + flags)
    )
    return [cell(row) for row in range(size)]


def among_distractors(rng, columns, count, kinds="all", keeps_first=False):
    """Add columns, give a name to each that has none, and shuffle them."""
    size = len(columns[0][1])
    columns = [*columns, *((None, distractor(rng, size, kinds)) for _ in range(count))]
    names = iter(rng.sample(WORDS, len(WORDS)))
    named = [(next(names) if name is None else name, cells) for name, cells in columns]
    first = named[:keeps_first]
    return pd.DataFrame(dict(first + rng.sample(named[keeps_first:], len(named) - keeps_first)))


def random_graph(rng, numbers=True):
    size = rng.randint(8, 60)
    graph = nx.gnm_random_graph(size, min(rng.randint(2 * size, 5 * size), size * size // 3), rng)
    return nx.relabel_nodes(graph, dict(enumerate(labels(rng, size, numbers))))


def edge_set(pairs):
    return {frozenset((str(one), str(other))) for one, other in pairs}


def edge_list(rng):
    graph = random_graph(rng)
    rows = [rng.sample(edge, 2) if rng.random() < 0.5 else list(edge) for edge in graph.edges]
    if rng.random() < 0.5:
        rng.shuffle(rows)
    columns = [(None, [row[end] for row in rows]) for end in (0, 1)]
    if rng.random() < 0.3:  # The team of each end.
        team = {vertex: rng.choice(["red", "blue", "green"]) for vertex in graph}
        columns += [(None, [team[row[end]] for row in rows]) for end in (0, 1)]
    if rng.random() < 0.2:  # The score of each end.
        columns += [(None, [rng.randrange(6) for _ in rows]) for _ in (0, 1)]
    table = among_distractors(rng, columns, rng.randint(0, 5))
    return Planted(table, edge_set(graph.edges), {}, may_lack_header=True)


def matrix(rng):
    graph = random_graph(rng)
    if rng.random() < 0.5:
        nx.set_edge_attributes(graph, {edge: rng.randint(1, 9) for edge in graph.edges}, "weight")
    values = nx.to_pandas_adjacency(graph, dtype=int)
    columns = [(None, list(graph)), *((str(it), values[it].tolist()) for it in graph)]
    table = among_distractors(rng, columns, rng.randint(0, 3), keeps_first=rng.random() < 0.7)
    return Planted(table, edge_set(graph.edges), {})


def series(rng):
    numbers = np.random.default_rng(rng.randrange(2**32))
    size, length = rng.randint(4, 20), rng.randint(30, 120)
    factors = numbers.normal(size=(length, 3))[:, numbers.integers(3, size=size)]
    scales = 10.0 ** numbers.integers(0, 3, size)
    values = ((factors + numbers.normal(scale=0.4, size=(length, size)) + 20) * scales).round(2)
    names = labels(rng, size, numbers=False)
    dates = pd.bdate_range("2022-01-03", periods=length).strftime("%Y-%m-%d").tolist()
    columns = [(None, dates), *zip(names, values.T.tolist(), strict=True)]
    table = among_distractors(rng, columns, rng.randint(0, 2), "text", rng.random() < 0.7)
    strong = np.argwhere(np.triu(np.corrcoef(values.T) >= 0.6, 1))
    return Planted(table, edge_set((names[i], names[j]) for i, j in strong), {"min_weight": 0.6})


def two_mode(rng):
    people, count = labels(rng, rng.randint(10, 60)), rng.randint(4, 14)
    events = {
        f"{made_up_word(rng)} club {at}": rng.sample(people, rng.randint(2, 6))
        for at in range(count)
    }
    ticks = rng.choice([(0, 1), (0, 1), (None, "x"), ("no", "yes"), (False, True)])
    columns = [(None, people)]
    columns += [(name, [ticks[it in went] for it in people]) for name, went in events.items()]
    table = among_distractors(rng, columns, rng.randint(0, 2), "no flags", keeps_first=True)
    pairs = (pair for went in events.values() for pair in itertools.combinations(went, 2))
    return Planted(table, edge_set(pairs), {})


KINDS = {"edge list": edge_list, "matrix": matrix, "series": series, "two-mode": two_mode}


def as_text(rng, planted, separator, encoding="utf-8"):
    header = not (planted.may_lack_header and rng.random() < 0.15)
    decimal = "," if separator == ";" else "."
    text = planted.table.to_csv(sep=separator, index=False, header=header, decimal=decimal)
    title = rng.choice(["", "", "", "Export of 3 March\n", "Quarterly report\n\n"])
    return io.BytesIO((title + text).encode(encoding))


def written(write):
    write(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


CONTAINERS = {
    "csv": lambda rng, it: as_text(rng, it, ","),
    "semicolons": lambda rng, it: as_text(rng, it, ";", "cp1252"),
    "tabs": lambda rng, it: as_text(rng, it, "\t", "utf-16"),
    "xlsx": lambda rng, it: written(lambda file: it.table.to_excel(file, index=False)),
    "parquet": lambda rng, it: written(it.table.to_parquet),
    "pandas": lambda rng, it: it.table,
    "polars": lambda rng, it: polars.from_pandas(it.table),
    "arrow": lambda rng, it: pyarrow.Table.from_pandas(it.table),
}


def plant(kind, seed):
    """Return a planted table, and the table in the container that the seed picks."""
    rng = random.Random(f"{kind} {seed}")
    planted = KINDS[kind](rng)
    return planted, list(CONTAINERS.values())[seed % len(CONTAINERS)](rng, planted)
