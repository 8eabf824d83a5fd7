"""What the app adds to the course: its graphs, and the ways to and from its other pages."""

import re

from playwright.sync_api import expect

from benchmarks.serving import serve
from tests.browser.actions import choose, fact, go_to, player, settle, type_edges
from tests.browser.learn.helpers import LESSONS, LINKED_EDGES, LINKS, drawn_edges, press, save


def test_a_deep_link_is_a_first_request_and_the_course_outlives_the_server(page, tmp_path):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    with serve() as server:
        page.goto(f"{server.url}/learn?lesson=low-scale&scale=0.1&seed=1")
        expect(page.locator("#title")).to_have_text(LESSONS["low-scale"]["title"])
        settle(page)
        assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight") <= 768
        press(page, "Next attempt", "New seed", "Edit", "A", "B", "Next ›", "Share")
        file = save(page, "Download the whole course", tmp_path / "course.html")
        assert len(sent) == 1  # The request for the page.
    page.goto(f"{file.as_uri()}?lesson=low-scale")
    page.locator("#play").press("End")
    expect(page.locator("#drawing")).to_have_attribute("data-members", "3")
    expect(page.locator("#place")).to_contain_text(f"of {len(LESSONS)}")


def test_a_linked_graph_is_played_and_the_picker_offers_others(page, new_page, app):
    page.goto(f"{app}/learn?graph=karate&scale=1&seed=1&watch=proof")
    expect(page.locator("#title")).to_have_text("karate")
    page.locator("#play").press("End")
    expect(page.locator("#sentence")).to_contain_text("these 34 vertices")
    expect(page).to_have_url(re.compile("watch=proof.*graph=karate"))
    choose(page, "Graph", "florentine")
    expect(page.locator("#title")).to_have_text("florentine-families")
    expect(page.get_by_label("Search", exact=True)).to_have_value("proof")
    type_edges(page, "Zoë Bob\nBob C&y\nZoë C&y\nC&y 007")
    expect(page.locator("#title")).to_have_text("typed edges")
    settle(page)
    other = new_page()
    other.goto(page.url)
    assert drawn_edges(other) == ["007-C&y", "Bob-C&y", "Bob-Zoë", "C&y-Zoë"]


def test_a_released_link_opens_and_its_drawing_goes_to_the_other_pages(page, app):
    page.goto(f"{app}/learn{LINKS[1]}")
    assert drawn_edges(page) == LINKED_EDGES
    press(player(page), "Edit", "Add a vertex", "Use on the other pages")
    # While the sidebar is drawn again, it holds both the old picker and the new one.
    picker = page.get_by_role("combobox", name="Graph", exact=True).first
    expect(picker).to_have_value(re.compile("Yours"))
    go_to(page, "Solve")
    expect(fact(page, "Vertices")).to_have_text("7")
    go_to(page, "Trade-off")
    page.get_by_role("link", name="SCALEs race").click()
    expect(page.locator("#title")).to_have_text(LESSONS["race"]["title"])
