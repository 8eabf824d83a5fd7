"""Logs of e-mail, feeds of prices and exports from STRING, in the shapes that they come in."""

import io
from contextlib import suppress

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from trustclq import GraphError
from trustclq.formats import OpenFile, ReadOptions


def in_app(content, nodes=None, **choices):
    options = ReadOptions(nodes=nodes and "staff.csv", **choices)
    return OpenFile(content.encode(), "", options, nodes and nodes.encode()).outcome(
        picks_label=True
    )


@pytest.mark.parametrize(
    "cell",
    [
        "b@x.org; c@x.org",
        '"b@x.org,C@X.org,"',
        '"""Ray, Bo"" <b@x.org>, Cy <c@x.org>"',
        "\"['b@x.org', 'c@x.org', 'b@x.org']\"",
    ],
)
def test_each_recipient_makes_an_edge(read, cell):
    graph = read(f"From,To,Subject\na@x.org,{cell},Hi\nb@x.org,a@x.org,Re\na@x.org,b@x.org,Re\n")
    edges = graph.to_networkx().edges(data="weight")
    assert list(edges) == [("a@x.org", "b@x.org", 3), ("a@x.org", "c@x.org", 1)]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Ann,Bob; Cy\nBob,Cy", "Ann~Bob Ann~Cy Bob~Cy"),
        ('"A, Z","B, Y; C, X"\n"B, Y","C, X"', "A, Z~B, Y A, Z~C, X B, Y~C, X"),
        ('Peru,"Korea, South"\nPeru,Chile', "Chile~Peru Korea, South~Peru"),
        ('1,"1,2"\n2,"1,2"\n"1,2",3', "1,2~2 1,2~3 1~1,2"),
        ("Ann <a@x.org>,B@x.org", "Ann <a@x.org>~B@x.org"),
    ],
)
def test_names_are_split_only_into_other_names(read, spelled, rows, expected):
    assert spelled(read(f"from,to\n{rows}\n")) == expected


@pytest.mark.parametrize(
    ("header", "label", "first"),
    [
        ("Mail,First name,Last name", "First name + Last name", "Ann Lee"),
        ("Mail,Employee_Name,Title", "Employee_Name", "Ann"),
        ("Mail,Team,Office", None, "Ann <ann@x.org>"),
    ],
)
def test_the_app_picks_names_and_records_them(header, label, first):
    staff = f"{header}\nAnn@X.org,Ann,Lee\nbob@x.org,Bob,Ray\n"
    reading = in_app("from,to\nAnn <ann@x.org>,BOB@x.org\n", staff)
    assert (reading.options.label, reading.graph.labels[0]) == (label, first)


def test_columns_about_the_ends_become_attributes(read):
    content = (
        "stringId_A\tstringId_B\tpreferredName_A\tpreferredName_B\tscore\tgoals_A\tgoals_B\n"
        "9606.P1\t9606.P2\tTP53\tMDM2\t0.9\t1\t2\n9606.P3\t9606.P1\tATM\tTP53\t0.5\t3\t4\n"
    )
    assert read(content).labels == ("9606.P1", "9606.P2", "9606.P3")
    assert read(content).attributes == {"preferredName": ("TP53", "MDM2", "ATM")}
    assert in_app(content).graph.labels == ("TP53", "MDM2", "ATM")
    many = "".join(f"{n},{n + 1},t{n % 7},t{(n + 1) % 7}\n" for n in range(30_000))
    teams = read(f"source,target,source team,target team\n{many}").attributes["team"]
    assert teams == tuple(f"t{n % 7}" for n in range(30_001))


RANDOM = np.random.default_rng(0)
DAYS = pd.bdate_range("2024-01-01", periods=40, name="Date")
CLOSE, OPEN = (
    pd.DataFrame(RANDOM.normal(size=(40, 3)).cumsum(axis=0) + 99, DAYS, ["KO", "BRK.B", "F"])
    for _ in range(2)
)
FEED = pd.concat(
    {"Open": OPEN, "High": OPEN + 1, "Close": CLOSE, "Volume": (OPEN * 999).round()},
    axis=1,
    names=["Price", "Ticker"],
)
BY_TICKER = FEED.swaplevel(axis=1)[CLOSE.columns]


def as_workbook(table):
    table.to_excel(file := io.BytesIO())
    return file.getvalue()


PRICES = {
    "yfinance": FEED.to_csv(),
    "yfinance, by ticker": BY_TICKER.to_csv(),
    "yfinance, in a workbook": as_workbook(FEED),
    "quantmod": BY_TICKER.set_axis(BY_TICKER.columns.map(".".join), axis=1).to_csv(),
    "flattened": FEED.set_axis(FEED.columns.map("_".join), axis=1).to_csv(),
    "long": FEED.stack(future_stack=True).to_csv(),
    "long, with a title and sectors": "Prices\n"
    + FEED.stack(future_stack=True).assign(Sector="Food").to_csv(),
    "a row a stock": CLOSE.T.to_csv(),
    "years across": CLOSE.set_axis(range(1980, 2020)).T.rename_axis("Country").to_csv(),
}


@pytest.mark.parametrize("kind", PRICES)
def test_closing_prices_are_correlated_as_pandas_does(read, kind):
    assert read(PRICES[kind]).labels == tuple(CLOSE.columns)
    matrix = nx.to_numpy_array(read(PRICES[kind], changes=True).to_networkx())
    assert np.allclose(matrix + np.eye(3), CLOSE.diff().corr())


@pytest.mark.parametrize("kind", ["yfinance", "quantmod", "long"])
def test_another_price_can_be_chosen(kind):
    reading = in_app(PRICES[kind], weight="open")
    assert reading.weight_choices == ("Open", "High", "Close", "Volume")
    assert np.allclose(nx.to_numpy_array(reading.graph.to_networkx()) + np.eye(3), OPEN.corr())


@pytest.mark.parametrize(
    ("content", "advised"),
    [
        (PRICES["yfinance"], [{"changes": "percent"}]),
        ("from,to,bytes\na,b,70\na,b,90\nb,c,20\n", [{"weight": "repeats"}]),
        ("person,club\nAnn,chess\nBob,chess\nAnn,go\n", [{"format": "two-mode"}]),
        ("from,to\na,b\n", []),
    ],
    ids=["prices", "log", "two-mode", "plain"],
)
def test_advice_becomes_a_choice_that_settles_it(read, content, advised):
    def advice(options):
        notes = read(content, **options).notes
        return [fix.arguments for note in notes if note.severity == "info" for fix in note.fixes]

    assert advice({}) == advised
    assert not any(map(advice, advised))


@pytest.mark.parametrize("ends", ["sender,recipients", "from_email,to_email"])
def test_the_ends_of_a_log_are_told_by_name(read, spelled, ends):
    content = f"id,sent_at,{ends}\n1,2024-01-01,a@x,b@x;c@x\n2,2024-01-02,d@x,c@x\n"
    assert spelled(read(content)) == "a@x~b@x a@x~c@x c@x~d@x"


def test_a_title_does_not_hide_the_header_of_string(read, spelled):
    content = "My search\n\n#node1\tnode2\tfusion\tcombined_score\na\tb\t0.9\t0.4\nb\tc\t0\t0.8\n"
    assert spelled(read(content, min_weight=0.7)) == "b~c a"


TWO_MODE = [
    "name,age,team,E1,E2,E3\na,31,x,1,0,0\nb,45,y,1,1,0\nc,31,y,0,1,1\nTotal,,,2,2,1\n",
    "Who came\nE1,E2,E3,name,team\nx,,,a,z\nx,x,,b,y\n,x,x,c,y\n",
    "name,E1,E2,E3,E4,E5\na,yes,no,no,no,no\nb,yes,yes,no,no,no\nc,no,yes,no,yes,no\n",
    "paper,authors\np1,a; b\np2,c;b\n",
    "person,clubs\na,chess club\nb,go|chess\xa0club\nc,go\n",
]


@pytest.mark.parametrize("content", TWO_MODE)
def test_people_by_events_may_have_traits_and_lists(read, spelled, content):
    assert "two-mode" in "; ".join(read(content).notes)
    graph = read(content, format="two-mode")
    assert spelled(graph) == "a~b b~c"
    assert graph.attributes.get("team", ())[1:] == (("y", "y") if "team" in content else ())


def test_a_time_of_day_is_no_colon_of_an_adjacency_list(read, spelled):
    times = pd.date_range("2024-01-01", periods=3000, freq="h").strftime("%Y-%m-%d %H:%M")
    rows = (f"{time},{'ab'[at % 2]},{'bc'[at % 2]}\n" for at, time in enumerate(times))
    assert spelled(read("".join(rows))) == "a~b b~c"


SEEDS = [
    *TWO_MODE,
    *(text[:900] for text in PRICES.values() if isinstance(text, str)),
    'from,to,from_team,to_team\na@x,"Bo <b@x>, c@x",1,2\nb@x,a@x,2,1\n',
    "from,to\nAnn,Bob; Cy\nBob,Cy\n",
]
EDIT = st.tuples(st.floats(0, 1), st.integers(0, 8), st.sampled_from([*'\n",;|@ .0', "Total"]))


@settings(max_examples=300)
@given(
    st.sampled_from(SEEDS),
    st.lists(EDIT, max_size=4),
    st.sampled_from([None, "series", "two-mode"]),
    st.booleans(),
)
def test_damage_gives_a_graph_or_a_graph_error(text, edits, form, describes_itself):
    for place, removed, inserted in edits:
        start = int(place * len(text))
        text = text[:start] + inserted + text[start + removed :]
    with suppress(GraphError):
        graph = in_app(text, text if describes_itself else None, format=form).graph
        assert len(graph.labels) == graph.n_vertices > graph.indices.max(initial=0)
        assert all(len(values) == graph.n_vertices for values in graph.attributes.values())
