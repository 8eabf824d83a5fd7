"""Logs of e-mail, feeds of prices and exports from STRING, in the shapes that they come in."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from trustclq import GraphError
from trustclq.formats import ReadOptions, read_for_app
from trustclq.formats.suggestions import suggestions


def in_app(content, nodes=None, **choices):
    options = ReadOptions(nodes=nodes and "staff.csv", **choices)
    return read_for_app(content.encode(), "", options, nodes and nodes.encode(), picks_label=True)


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
        (PRICES["yfinance"], [{"changes": True}]),
        ("from,to,bytes\na,b,70\na,b,90\nb,c,20\n", [{"weight": "repeats"}]),
        ("person,club\nAnn,chess\nBob,chess\nAnn,go\n", [{"format": "two-mode"}]),
        ("% bip unweighted\n1 1\n2 1\n", [{"format": "two-mode"}]),
        ("from,to\na,b\n", []),
    ],
    ids=["prices", "log", "two-mode", "refused", "plain"],
)
def test_advice_becomes_a_choice_that_settles_it(read, content, advised):
    def advice(options):
        try:
            said = "; ".join(read(content, **options).notes)
        except GraphError as error:
            said = str(error)
        return [each.options for each in suggestions(said, ReadOptions(**options))]

    assert advice({}) == [ReadOptions(**options) for options in advised]
    assert not any(map(advice, advised))
