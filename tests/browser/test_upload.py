import re

from playwright.sync_api import expect

from benchmarks.serving import ROOT
from tests.browser.actions import (
    choose,
    download,
    download_rows,
    fact,
    go_to,
    headline,
    player,
    settle,
    spot_of,
    type_edges,
    upload,
)

INPUTS = ROOT / "tests" / "formats" / "awkward-files"


def test_caltech36_gives_a_clique_of_19_or_20(page, app, data_folder):
    page.goto(app)
    upload(page, "socfb-Caltech36.mtx", (data_folder / "socfb-Caltech36.mtx").read_bytes())
    expect(headline(page)).to_have_text(re.compile("Clique of (19|20)"))
    expect(fact(page, "Edges")).to_have_text("16,656")


def test_a_bad_upload_gets_its_cause_and_the_previous_graph_stays(page, app):
    page.goto(app)
    type_edges(page, "a b\nb c\na c\nc d")
    expect(headline(page)).to_have_text("Clique of 3")
    upload(page, "bad.clq", (INPUTS / "out-of-range.clq").read_bytes())
    expect(page.locator(".cause")).to_contain_text(re.compile("line 3", re.IGNORECASE))
    settle(page)
    expect(headline(page)).to_have_text("Clique of 3")
    expect(fact(page, "Vertices")).to_have_text("4")


def test_markup_in_labels_and_in_the_file_name_stays_text(page, new_page, app, tmp_path):
    name = "<img src=y.png onerror=alert(1)> **x** ![y](y.png) :red[z].csv"
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(f"{app}/?scale=10")
    upload(page, name, (INPUTS / "markup-labels.csv").read_bytes())
    expect(headline(page)).to_have_text("Clique of 3")
    expect(page.locator(".stMain .note").first).to_contain_text(name)
    members = {row["vertex"] for row in download_rows(page, "Members (CSV)")}
    assert members == {"<b>href</b>", "</script>", "'=1+1"}

    file = tmp_path / "drawing.html"
    file.write_bytes(download(page, "Drawing (HTML)"))
    alone = new_page()
    alone.goto(file.as_uri())
    expect(alone.locator("#title")).to_contain_text(name)
    alone.locator("#play").press("End")
    alone.locator("#drawing").hover(position=spot_of(alone, "<b>href</b>"))
    expect(alone.locator(".vis-tooltip")).to_have_text("<b>href</b>")

    go_to(page, "Learn")
    expect(player(page).locator("h1")).to_have_text(name)
    player(page).locator("#play").press("End")
    expect(player(page).locator("#sentence")).to_contain_text("true maximum")
    player(page).locator("#play").press("ArrowLeft")
    expect(player(page).locator("#sentence")).to_contain_text("<b>href</b>")
    go_to(page, "Trade-off")
    expect(page.get_by_text("every run finds a clique of 3")).to_be_visible()
    go_to(page, "Compare")
    expect(page.get_by_role("combobox", name="Charts for")).to_have_value(name)
    assert not [url for url in requested if "y.png" in url]


def test_an_upload_follows_its_visitor_and_nobody_else(page, new_page, app):
    page.goto(app)
    upload(page, "secret.txt", b"p q\nq r\np r\n")
    expect(headline(page)).to_have_text("Clique of 3")
    go_to(page, "Paper")
    expect(page.locator(".answer")).to_be_visible()
    go_to(page, "Solve")
    expect(fact(page, "Vertices")).to_have_text("3")
    for link in (page.url, f"{app}/?graph=your+graph", f"{app}/?graph=secret.txt"):
        other = new_page()
        other.goto(link)
        expect(fact(other, "Vertices")).to_have_text("305")
        expect(other.get_by_text("Yours:")).to_have_count(0)


def test_uploads_survive_a_reload_and_each_other(page, new_page, app):
    page.goto(app)
    upload(page, "ties.txt", b"p q\nq r\np r\n")
    expect(fact(page, "Vertices")).to_have_text("3")
    upload(page, "ties.txt", b"a b\nc d\n")
    expect(fact(page, "Vertices")).to_have_text("4")
    settle(page)
    page.reload()
    expect(fact(page, "Vertices")).to_have_text("4")
    choose(page, "Graph", "Yours: ties.txt")
    expect(fact(page, "Vertices")).to_have_text("3")

    stranger = new_page()
    stranger.goto(page.url)
    expect(stranger.get_by_text("The link's upload is not here.")).to_be_visible()

    choose(page, "Graph", "karate")
    expect(fact(page, "Vertices")).to_have_text("34")
    settle(page)
    secret = page.evaluate("sessionStorage['trustclq-uploads']")
    page.reload()
    expect(fact(page, "Vertices")).to_have_text("34")
    page.wait_for_function("(old) => sessionStorage['trustclq-uploads'] !== old", arg=secret)
    choose(page, "Graph", "ties.txt (2)")
    expect(fact(page, "Vertices")).to_have_text("4")
