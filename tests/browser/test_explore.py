import io
import re

import networkx as nx
import openpyxl
from playwright.sync_api import expect

import trustclq
from tests.browser.actions import (
    ask,
    at_rest,
    choose,
    download,
    download_rows,
    drawn_members,
    headline,
    open_report,
    player,
    settle,
    spot_of,
    stop,
    type_number,
    upload,
)

MARKUP, FORMULA = "<img src=x onerror=alert(1)>", "=1+1"


def test_from_solve_to_the_ties_through_a_threshold_and_back(page, app):
    airports = trustclq.load("us-airports")
    ties = trustclq.cliques(airports)
    page.goto(f"{app}/?scale=1")
    page.get_by_role("link", name="See them all").click()
    expect(headline(page)).to_have_text("39 cliques of 25")
    in_all = set.intersection(*map(set, ties))
    expect(page.locator("#details")).to_contain_text(f"{len(in_all)} are in all 39")
    page.get_by_role("radio", name="Clique 2", exact=True).click()
    page.keyboard.press("ArrowDown")
    expect(page).to_have_url(re.compile("group=3"))
    page.get_by_role("button", name="Network").click()
    assert drawn_members(page) >= set(ties[2])

    place = spot_of(page, "ATL")
    type_number(page, "Minimum weight", 1000)
    expect(headline(page)).to_have_text("2 cliques of 15")
    expect(page.get_by_text("1,162 of 2,834 edges")).to_be_visible()
    assert spot_of(page, "ATL") == place
    slider = page.get_by_role("slider", name="Threshold")
    for edges in (airports.where(min_weight=1500).n_edges, 560):
        settle(page)
        slider.press("ArrowRight")
        expect(page.get_by_text(f"{edges} of 2,834 edges")).to_be_visible()
    expect(headline(page)).to_have_text("1 clique of 12")

    page.get_by_role("link", name="Watch it on Solve").click()
    expect(page.get_by_text("560 of 2,834 edges have a weight of 2,000")).to_be_visible()
    expect(page).to_have_url(re.compile("min_weight=2000"))
    assert b"--min-weight 2000" in download(page, "Run (JSON)")


def test_a_vertex_is_found_included_and_left_out_and_the_link_holds_it_all(new_page, app):
    page, novel = new_page(), trustclq.load("les-miserables")
    page.goto(f"{app}/explore?graph=les-miserables")
    expect(headline(page)).to_have_text("2 cliques of 10")
    choose(page, "Find a vertex", "Fantine")
    expect(page.locator("#card")).to_contain_text("Its own best: 1 clique of 8")
    assert drawn_members(page) == set(trustclq.cliques(novel, include=["Fantine"])[0])
    page.get_by_role("button", name="Must include").click()
    expect(headline(page)).to_have_text("1 clique of 8")
    page.locator("#details").get_by_role("button", name="Dahlia").first.click()
    page.get_by_role("button", name="Leave out").click()
    expect(headline(page)).to_have_text("1 clique of 7")
    expect(page).to_have_url(re.compile("include=Fantine&exclude=Dahlia"))

    other = new_page(390, 844)
    other.goto(page.url)
    expect(headline(other)).to_have_text("1 clique of 7")
    other.get_by_role("button", name="Must include: Fantine").click()
    expect(headline(other)).to_have_text("2 cliques of 10")

    page.goto(f"{app}/explore?graph=les-miserables&include=Fantine,Napoleon")
    expect(page.get_by_text("are not joined, so no clique includes both")).to_be_visible()
    page.get_by_role("button", name="Must include: Napoleon").click()
    expect(headline(page)).to_have_text("1 clique of 8")


def test_communities_have_a_row_each_and_go_into_the_files(page, app):
    novel = trustclq.load("les-miserables").to_networkx()
    expected = set(nx.community.k_clique_communities(novel, 4))
    page.goto(f"{app}/explore?graph=les-miserables&show=overlap&size=4")
    sizes = page.locator("#table tbody td:nth-child(2)")
    expect(sizes).to_have_text([str(len(it)) for it in sorted(expected, key=len, reverse=True)])
    page.get_by_role("button", name="Members").click()
    expect(sizes).to_have_text([str(len(it)) for it in sorted(expected, key=len)])
    rows = download_rows(page, "Groups (CSV)")
    assert {frozenset(it["vertex"] for it in rows if it["group"] == n) for n in "1234"} == expected
    sizes = {
        it["vertex"]: int(it["largest_clique"]) for it in download_rows(page, "Vertices (CSV)")
    }
    assert sizes == nx.node_clique_number(novel)
    for name, read in (("GraphML", nx.read_graphml), ("GEXF", nx.read_gexf)):
        nodes = read(io.BytesIO(download(page, name))).nodes.values()
        counts = {node["label"]: node["group_count"] for node in nodes}
        assert counts == {name: sum(name in group for group in expected) for name in novel}


def test_markup_and_formulas_stay_text_and_the_heaviest_is_found(page, app, tmp_path):
    source = nx.Graph([(MARKUP, FORMULA), (MARKUP, "**c**"), (FORMULA, "**c**"), ("**c**", "d")])
    nx.set_node_attributes(source, dict(zip(source, (1, 2, 3, 50), strict=True)), "<b>pay</b>")
    nx.set_node_attributes(source, dict(zip(source, (MARKUP, FORMULA) * 2, strict=True)), "![](x)")
    page.goto(f"{app}/explore")
    upload(page, "team.graphml", "\n".join(nx.generate_graphml(source)).encode())
    expect(headline(page)).to_have_text("1 clique of 3")
    choose(page, "Colour by", "![](x)")
    expect(page.locator("#legend")).to_contain_text(MARKUP[:20])
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Excel (xlsx)")))
    cells = [cell for sheet in book for line in sheet for cell in line if cell.value == FORMULA]
    assert {cell.data_type for cell in cells} == {"s"}
    assert f"'{FORMULA}" in {it["vertex"] for it in download_rows(page, "Groups (CSV)")}
    at_rest(page).click(position=spot_of(page, MARKUP))
    expect(page.locator("#card h2")).to_have_text(MARKUP)
    ask(page, "The most valuable group")
    expect(headline(page)).to_have_text("Group of 2, worth 53")
    expect(page.get_by_text("greatest total of <b>pay</b>")).to_be_visible()
    expect(page.get_by_test_id("stApp").locator("img")).to_have_count(0)
    expect(player(page).locator("img")).to_have_count(0)
    assert "pay" not in page.url
    open_report(page, tmp_path)
    expect(page.get_by_text("greatest total of <b>pay</b>")).to_be_visible()
    expect(page.locator("img")).to_have_count(0)


def test_correlations_get_a_threshold_and_the_page_says_so(page, app):
    page.goto(f"{app}/explore?graph=us-employment")
    expect(headline(page)).to_have_text("2 cliques of 5")
    expect(page.get_by_text("only they count. The app picked this threshold.")).to_be_visible()
    page.goto(f"{app}/?graph=us-employment")
    expect(page.get_by_text("The app picked this threshold")).to_be_visible()
    page.get_by_role("button", name="Threshold").click()
    type_number(page, "Minimum weight", -1)
    expect(headline(page)).to_have_text("Clique of 15")


def test_a_long_search_shows_what_it_has_and_can_be_stopped(page, app):
    page.goto(f"{app}/explore?graph=keller6")
    expect(headline(page)).to_contain_text("At least 1 clique of")
    page.get_by_role("button", name="Matrix").click()
    stop(page)
    expect(page.get_by_text("Stopped early.")).to_be_visible()
    expect(page.get_by_role("button", name="Matrix")).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".badge")).to_have_text("Incomplete")
    assert {it["complete"] for it in download_rows(page, "Groups (CSV)")} == {"False"}
