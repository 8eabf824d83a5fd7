"""From an analyst's files to the right graph, with the choices beside the preview."""

import io
import json
import shlex
import subprocess
import sys

import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.serving import ROOT
from tests.browser.actions import (
    download,
    download_rows,
    drawn_members,
    fact,
    headline,
    pick,
    press,
    read_as,
    settle,
    upload,
)

MAIL = b"""Date,From,To,Size
2024-01-02,ann@x.org,bob@x.org; cy@x.org,900
2024-01-03,bob@x.org,cy@x.org,120
2024-01-04,ann@x.org,bob@x.org,450
2024-01-05,cy@x.org,dee@x.org,300
"""
STAFF = b"""Employee Name,E-mail,Team
Ann Lee,Ann@x.org,Law
Bob Ray,Bob@x.org,Law
Ann Lee,Cy@x.org,Ops
Dee Fox,Dee@x.org,Ops
"""


def chosen(page, label):
    return page.get_by_role("combobox", name=label, exact=True)


def read_options(page):
    return json.loads(download(page, "Run (JSON)"))["read_options"]


def test_a_log_and_a_staff_list_survive_a_reload_and_repeat_as_a_command(page, app, tmp_path):
    page.goto(app)
    upload(page, "mail log.csv", MAIL)
    press(page, "Weigh by repeats")
    expect(page.locator(".st-key-reading")).to_contain_text("number of times that it is listed")
    press(page, "Preview and choices")
    file = {"name": "staff.csv", "mimeType": "text/csv", "buffer": STAFF}
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(file)
    expect(chosen(page, "Names")).to_have_value("Employee Name")
    settle(page)
    page.reload()
    expect(fact(page, "Vertices")).to_have_text("4")
    members = [(row["vertex"], row["Team"]) for row in download_rows(page, "Members (CSV)")]
    assert members == [("Ann Lee", "Law"), ("Bob Ray", "Law"), ("Ann Lee", "Ops")]

    run = json.loads(download(page, "Run (JSON)"))
    assert run["read_options"]["weight"] == "repeats"
    (tmp_path / "mail log.csv").write_bytes(MAIL)
    (tmp_path / "staff.csv").write_bytes(STAFF)
    words = [
        word.replace("mail log", str(tmp_path / "mail log")) for word in shlex.split(run["command"])
    ]
    words[words.index("staff.csv")] = str(tmp_path / "staff.csv")
    again = subprocess.check_output([sys.executable, "-m", *words, "--json"], cwd=ROOT)
    assert json.loads(again)["clique"] == run["clique"]

    press(page, "Preview and choices")
    pick(page, "Names", "As in the file")
    expect(page.get_by_test_id("stPopoverBody")).not_to_contain_text("labels taken")
    page.keyboard.press("Escape")
    assert download_rows(page, "Members (CSV)")[0]["vertex"] == "ann@x.org"


def test_a_staff_list_in_the_wrong_box_is_one_click_from_its_place(page, app):
    page.goto(app)
    upload(page, "mail.csv", MAIL)
    expect(fact(page, "Vertices")).to_have_text("4")
    upload(page, "staff.csv", STAFF)
    press(page, "Use as the vertex table")
    expect(page.locator(".st-key-reading")).to_contain_text("joined from staff.csv")
    assert download_rows(page, "Members (CSV)")[0]["vertex"] == "Ann Lee"


def test_prices_and_people_by_events_take_one_click(page, app):
    page.goto(app)
    rows = [f"2024-01-{day:02},{day}.5,{day**2}.25,{day + day % 3}.5" for day in range(1, 29)]
    upload(page, "prices.csv", "\n".join(["Date,A,B,C", *rows]).encode())
    press(page, "Correlate the percentage changes")
    expect(page.locator(".st-key-reading")).to_contain_text("their percentage changes")
    assert read_options(page)["changes"] == "percent"
    upload(page, "clubs.csv", b"person,club\nAnn,chess\nBob,chess\nCy,chess\nCy,go\nDee,go\n")
    read_as(page, "two are joined if they share any club")
    expect(headline(page)).to_have_text("Clique of 3")


def test_the_choices_change_how_a_workbook_is_read(page, app):
    ties = {"source": [*"abba"], "target": [*"bacc"], "n": [1, 1, 2, 2], "team": [*"xxyy"]}
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        pd.DataFrame({"from": ["p"], "to": ["q"]}).to_excel(writer, sheet_name="2023", index=False)
        pd.DataFrame(ties).to_excel(writer, sheet_name="2024", index=False)
        about = pd.DataFrame({"id": [*"abc"], "name": ["Ann", "Bob", "Cy"]})
        about.to_excel(writer, sheet_name="Who", index=False)
    page.goto(app)
    upload(page, "ties.xlsx", book.getvalue())
    expect(fact(page, "Edges")).to_have_text("1")
    press(page, "Preview and choices")
    pick(page, "Sheet", "2024")
    expect(chosen(page, "Weight")).to_have_value("Automatic: n")
    pick(page, "Role of column 4", "Weight")
    expect(page.locator(".cause")).to_contain_text("a number as the weight")
    pick(page, "Weight", "Automatic")
    expect(page.locator(".cause")).to_have_count(0)
    pick(page, "Vertex table", "Who")
    expect(chosen(page, "Names")).to_have_value("name")
    page.get_by_text("Mutual edges only", exact=True).click()
    expect(fact(page, "Edges")).to_have_text("1")
    page.get_by_text("Mutual edges only", exact=True).click()
    pick(page, "Role of column 4", "Partner")
    expect(fact(page, "Vertices")).to_have_text("5")
    pick(page, "Role of column 2", "Not used")
    expect(fact(page, "Vertices")).to_have_text("4")


def test_a_doubtful_table_is_asked_about_before_any_answer(page, app, tables_folder):
    page.goto(app)
    upload(page, "chinook_items.csv", (tables_folder / "chinook_items.csv").read_bytes())
    expect(page.locator(".reading")).to_have_count(3)
    settle(page)
    expect(page.locator(".badge")).to_have_count(0)
    read_as(page, "Each InvoiceId is a vertex")
    expect(fact(page, "Vertices")).to_have_text("412")
    assert read_options(page)["columns"] == ["InvoiceId", "TrackId"]


@pytest.mark.parametrize(
    ("edges", "nodes", "size", "column"),
    [
        ("asoiaf-all-edges.csv", "asoiaf-all-nodes.csv", "796", "Label"),
        ("email-Eu-core.txt", "email-Eu-core-department-labels.txt", "1,005", "Column 2"),
    ],
)
def test_a_published_vertex_table_is_offered_as_that(
    page, app, tables_folder, edges, nodes, size, column
):
    page.goto(app)
    upload(page, edges, (tables_folder / edges).read_bytes())
    expect(fact(page, "Vertices")).to_have_text(size)
    upload(page, nodes, (tables_folder / nodes).read_bytes())
    press(page, "Use as the vertex table")
    expect(page.locator(".st-key-reading")).to_contain_text(f"joined from {nodes}")
    members = download_rows(page, "Members (CSV)")
    assert all(row[column] for row in members)
    expect(page.locator("#drawing")).to_have_attribute("data-members", str(len(members)))
    assert len(drawn_members(page)) == len(members)


def test_markup_in_a_doubtful_table_stays_text(page, app):
    rows = [f"**{who}**,![y](y.png)<b>{what}</b>" for who in "abc" for what in "xy"]
    page.goto(app)
    upload(page, "<i>.csv", "\n".join(["person,club", *rows]).encode())
    expect(page.locator("h2.question")).to_have_text("What does <i>.csv hold?")
    expect(page.locator(".reading").first).to_contain_text("joins **a** to ![y](y.png)<b>x</b>")
