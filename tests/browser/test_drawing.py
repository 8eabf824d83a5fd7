import re
import struct
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

import trustclq
from tests.browser.actions import (
    at_rest,
    choose,
    drawn_members,
    fact,
    headline,
    settle,
    spot_of,
    upload,
)

SCALE = "({ drawing }) => drawing.network.getScale()"


@pytest.fixture
def still_page(new_page):
    return new_page(reduced_motion="reduce")


def saved(page, kind):
    with page.expect_download() as started:
        page.get_by_role("button", name=kind, exact=True).click()
    return started.value.path().read_bytes()


def test_the_first_screen_plays_every_airport_and_fits_a_projector(page, app):
    page.goto(app)
    expect(page.locator("#now")).to_contain_text("Replay, slowed down.")
    expect(headline(page)).to_have_text("Clique of 23")
    expect(page.locator("#play")).to_have_text("Replay")
    assert at_rest(page).evaluate("({ drawing }) => drawing.nodes.length") == 305
    expect(page.locator(".trust-map")).to_be_visible()
    box = page.locator("#transport").bounding_box()
    assert box["y"] + box["height"] <= 768

    page.get_by_role("button", name="Map").click()
    seattle, miami, boston = (spot_of(page, code) for code in ("SEA", "MIA", "BOS"))
    assert seattle["x"] < miami["x"] < boston["x"]
    assert seattle["y"] < boston["y"] < miami["y"]


def test_zoom_and_drags_stay_while_the_graph_does_and_a_click_reaches_python(still_page, app):
    page = still_page
    page.goto(f"{app}/?graph=karate")
    expect(page.locator("#play")).to_have_text("Replay")  # Reduced motion: it opens on the answer.
    page.get_by_role("button", name="Zoom out").click()
    corner, start = at_rest(page).bounding_box(), spot_of(page, "16")
    other = spot_of(page, "0")
    page.mouse.move(corner["x"] + start["x"], corner["y"] + start["y"])
    page.mouse.down()
    page.mouse.move(corner["x"] + 66, corner["y"] + 50, steps=5)
    page.mouse.up()
    dragged, zoom = spot_of(page, "16"), at_rest(page).evaluate(SCALE)
    assert dragged == pytest.approx({"x": 66, "y": 50}, abs=3)
    assert spot_of(page, "0") == other  # A drag beside the vertex would move them all.

    page.get_by_role("slider", name="SCALE").press("End")
    attempts = trustclq.solve(trustclq.load("karate"), scale=1000, seed=1).attempts
    expect(page.locator("#position")).to_contain_text(f"attempt {attempts:,}")
    expect(page.locator(".history tr")).to_have_count(3)
    assert (spot_of(page, "16"), at_rest(page).evaluate(SCALE)) == (dragged, zoom)

    page.locator("#drawing").click(position=dragged)
    expect(page.locator("#card")).to_contain_text("2 edges. Not in the clique of 5")

    choose(page, "Graph", "les-miserables")
    expect(page.locator("#drawing")).to_have_attribute("data-members", "10")
    assert at_rest(page).evaluate(SCALE) > zoom
    expect(page.locator("#card")).to_be_hidden()


@pytest.mark.parametrize("name", ["keller4", "scale-free-n5000-m10-seed1"])
def test_the_best_so_far_is_drawn_in_every_frame(still_page, app, name):
    page, bests = still_page, {}
    trustclq.solve(
        trustclq.load(name), seed=1, callback=lambda now: bests.update({len(now.best): now.best})
    )
    page.goto(f"{app}/?graph={name}&scale=1&seed=1")
    slider = page.get_by_role("slider", name="Position in the run")
    seen = set()
    for frame in [*range(12), *range(12, int(slider.get_attribute("max")), 9)]:
        slider.fill(str(frame))
        seen.add(size := int(page.locator("[data-chart=best]").inner_text()))
        assert drawn_members(page) == set(bests.get(size, ()))
    assert len(seen) > 2


@pytest.mark.parametrize("width", [1366, 390])
def test_no_name_is_cut_off_on_screen_or_in_a_saved_picture(new_page, app, width):
    page = new_page(reduced_motion="reduce")
    names = [f"Wolfeschlegelstein <&{number}>" for number in range(22)]
    page.goto(app)
    rows = "".join(f"{u},{v}\n" for u, v in nx.complete_graph(names).edges)
    upload(page, "long.csv", rows.encode())
    expect(fact(page, "Vertices")).to_have_text("22")
    settle(page)
    page.set_viewport_size({"width": width, "height": 768})
    expect(page.locator("#drawing")).to_have_attribute("data-members", "22")
    page.wait_for_function(
        "(box) => box.drawing.width === box.clientWidth && box.clientWidth < innerWidth",
        arg=at_rest(page).element_handle(),
    )
    texts, room = at_rest(page).evaluate(
        "({ drawing }) => [drawing.marks.filter((mark) => mark.text), drawing.width]"
    )
    assert len(texts) >= (22 if width > 1000 else 12)
    assert all(it["length"] / 2 <= it["x"] <= room - it["length"] / 2 for it in texts)
    if width > 1000:
        svg = ElementTree.fromstring(saved(page, "SVG"))
        assert {it.text for it in svg.iterfind("{*}text")} > set(names)
        assert len(svg.findall("{*}line")) == 22 * 21 // 2
        assert re.search("Clique of 22.*proven", svg.find("{*}title").text)
        assert struct.unpack(">II", saved(page, "PNG")[16:24]) == (1920, 1080)


def test_the_drawing_takes_the_pages_theme_and_font(new_page, app):
    page = new_page(color_scheme="dark")
    page.goto(f"{app}/?graph=karate")
    theme = at_rest(page).evaluate("({ drawing }) => drawing.theme")
    expect(page.get_by_test_id("stApp")).to_have_css("background-color", theme["paper"])
    expect(page.locator(".primer")).to_have_css("font-family", theme["font"])


def test_a_notebook_shows_the_player_in_its_sandbox(page):
    graph = nx.karate_club_graph()
    page.set_content(trustclq.draw(graph, trustclq.solve(graph, scale=9, seed=1))._repr_html_())
    expect(page.frame_locator("iframe").locator("#drawing")).to_have_attribute("data-members", "5")
