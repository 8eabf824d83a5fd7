import re

from playwright.sync_api import expect

from benchmarks.serving import serve
from tests.browser.actions import (
    at_rest,
    choose,
    download,
    drawn_members,
    go_to,
    player,
    settle,
    spot_of,
    type_edges,
)
from trustclq.catalog.lessons import LESSONS
from trustclq.visuals.lessons.view import lesson_view


def frames_of(name):
    lesson = LESSONS[name]
    return lesson_view(lesson, lesson.graph())["frames"]


def click(page, *labels):
    for label in labels:
        at_rest(page).click(position=spot_of(page, label))


def press(page, name):
    player(page).get_by_role("button", name=name, exact=True).click()


def assert_shows(view, frame):
    expect(view.locator("#sentence")).to_have_text(frame["text"])
    lit = view.locator("#pseudocode [aria-current]")
    if frame["kind"] in ("opening", "reveal"):
        expect(lit).to_have_count(0)
    else:
        expect(lit).to_have_attribute("data-kind", frame["kind"])
    expect(view.locator("[data-chart=live]")).to_have_text(str(frame["live"]))


def test_every_step_both_ways_matches_the_trace_on_one_screen(page, app):
    page.goto(f"{app}/learn?lesson=attempt")
    view, frames = player(page), frames_of("attempt")
    assert_shows(view, frames[0])
    for frame in frames[1:]:
        page.keyboard.press("ArrowRight")  # With no click first.
        assert_shows(view, frame)
    for frame in frames[-2:-8:-1]:
        view.get_by_role("button", name="Step back").click()
        assert_shows(view, frame)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight") <= 768
    assert view.locator("#player").evaluate("root => root.scrollHeight <= root.clientHeight")


def test_jumps_and_the_space_bar(page, app):
    page.goto(f"{app}/learn")
    choose(page, "Lesson", "Who loses trust")
    view, frames = player(page), frames_of("trust")
    expect(view.locator("h1")).to_have_text(LESSONS["trust"].title)
    view.get_by_role("button", name="Next attempt").click()
    assert_shows(view, next(frame for frame in frames if frame["kind"] == "start"))
    view.get_by_role("button", name="Next round").click()
    assert_shows(view, next(frame for frame in frames if frame["round"] == 2))
    page.keyboard.press("Space")
    expect(view.locator("#play")).to_have_text("Pause")
    expect(view.locator("#sentence")).not_to_contain_text("Round 2")
    page.keyboard.press("Space")
    expect(view.locator("#play")).to_have_text("Play")


def test_the_quiz_checks_each_kind_of_answer(page, app):
    page.goto(f"{app}/learn?lesson=attempt")
    view, frames = player(page), frames_of("attempt")
    view.get_by_label("Quiz").check()

    def ask(kind):
        at = next(at for at, it in enumerate(frames) if it.get("question", {}).get("kind") == kind)
        view.get_by_role("slider").fill(str(at - 1))
        view.get_by_role("button", name="Step forward").click()
        expect(view.locator("#quiz")).to_contain_text(frames[at]["question"]["text"])
        return frames[at]

    ask("vertices")
    click(page, "B", "C", "E")
    expect(view.locator("#quiz").get_by_label("C")).to_be_checked()
    view.get_by_role("button", name="Check").click()
    expect(view.locator("#sentence")).to_contain_text("Right (1 of 1 answers")
    for typed, verdict in (("0.5", "Not quite (1 of 2 answers"), ("0,17", "Right (2 of 3 answers")):
        ask("trust")
        view.get_by_label("New trust").fill(typed)
        page.keyboard.press("Enter")
        expect(view.locator("#sentence")).to_contain_text(verdict)
    right = "Yes" if ask("choice")["kind"] == "remove" else "No"
    view.get_by_role("button", name=right, exact=True).click()
    expect(view.locator("#sentence")).to_contain_text("Right (3 of 4 answers")


def test_a_link_restores_a_typed_graph_with_its_scale_and_seed(page, new_page, app):
    page.goto(f"{app}/learn")
    type_edges(page, "Zoë Bob\nBob C&y\nZoë C&y\nC&y 007")
    expect(player(page).locator("h1")).to_have_text("typed edges")
    page.get_by_role("slider", name="SCALE").press("ArrowRight")
    expect(player(page).get_by_text("SCALE 1.5 · seed 1")).to_be_visible()
    settle(page)
    other = new_page()
    other.goto(page.url)
    expect(player(other).get_by_text("SCALE 1.5 · seed 1")).to_be_visible()
    spots = [at_rest(it).evaluate("box => box.drawing.picture.spots") for it in (page, other)]
    assert spots[0] == spots[1]
    player(other).locator("#play").press("End")
    other.keyboard.press("ArrowLeft")
    expect(player(other).locator("#sentence")).to_contain_text("Zoë, Bob and C&y")


def test_a_deep_link_is_a_first_request_and_its_download_outlives_the_server(page, tmp_path):
    with serve() as server:
        page.goto(f"{server.url}/learn?lesson=low-scale")
        expect(page.get_by_role("link", name="Paper")).to_be_visible()
        (tmp_path / "lesson.html").write_bytes(download(page, "Download this lesson"))
    (tmp_path / "slides.html").write_text('<iframe src="lesson.html" width=1000 height=690>')
    page.goto((tmp_path / "slides.html").as_uri())
    slide = page.frame_locator("iframe")
    slide.locator("#play").press("End")
    assert_shows(slide, frames_of("low-scale")[-1])
    expect(slide.locator("#drawing")).to_have_attribute("data-members", "3")


def test_a_student_tries_first_and_then_trustclq_takes_its_turn(page, app):
    page.goto(f"{app}/learn")
    sentence = page.locator("#sentence")
    click(page, "B", "C")
    expect(sentence).to_contain_text("You can add A.")
    click(page, "D")
    expect(sentence).to_contain_text("D cannot join: it has no edge to B.")
    assert at_rest(page).evaluate("box => box.drawing.picture.missing") == [[1, 3]]
    click(page, "A")
    expect(sentence).to_contain_text("maximal. But it is not the maximum")
    press(page, "Start over")
    for label in "DEFG":
        page.locator("#trying").get_by_role("button", name=label, exact=True).press("Enter")
    expect(sentence).to_contain_text("It is also the maximum")
    press(page, "TrustCLQ’s turn")
    expect(page.locator("#play")).to_have_text("Pause")
    page.keyboard.press("End")
    expect(sentence).to_contain_text("TrustCLQ found it. You found 4.")


def test_edits_move_nothing_are_played_and_undone_and_stay_in_the_link(page, new_page, app):
    page.goto(f"{app}/learn")
    outcome = page.locator("#outcome")
    places = {label: spot_of(page, label) for label in "BCDEFG"}
    press(page, "Edit")
    at_rest(page).click(position={"x": 300, "y": 30})
    for label in "DEFG":
        click(page, "H", label)
    expect(outcome).to_contain_text("The maximum is 5.")
    click(page, "H")
    page.locator("#editing").get_by_label("Name").fill("<b>Zoë</b>")
    page.keyboard.press("Enter")
    click(page, "A")
    page.keyboard.press("Delete")
    click(page, "G")
    press(page, "Remove")
    expect(outcome).to_contain_text("The maximum is 4.")
    for keys, size in (("Control+z", 5), ("Control+y", 4), ("Control+z", 5)):
        page.keyboard.press(keys)
        expect(outcome).to_contain_text(f"The maximum is {size}.")
    assert {label: spot_of(page, label) for label in places} == places

    page.get_by_role("button", name="Type or paste edges").click()
    box = page.get_by_role("textbox", name="One edge a line")
    expect(box).to_have_value(re.compile("G <b>Zoë</b>"))
    box.fill(box.input_value() + "B New")
    page.get_by_role("button", name="Use these edges").click()
    page.keyboard.press("Escape")
    expect(page.locator("#editing").get_by_role("button", name="New")).to_be_visible()
    expect(page).to_have_url(re.compile("typed=2.*New"))
    other = new_page()
    other.goto(page.url)
    for shown in (page, other):
        assert {label: spot_of(shown, label) for label in places} == places


def test_the_challenge_is_played_by_touch_on_a_phone(new_page, app):
    page = new_page(390, 844, has_touch=True)
    page.goto(f"{app}/learn?lesson=challenge")
    expect(page.locator("#report")).to_contain_text("misses the maximum of 4")
    for label in "CD":
        for end in ("E", label):
            at_rest(page).tap(position=spot_of(page, end))
    expect(page.locator("#report")).to_contain_text("maximum of 5 with 0 of 200 seeds")
    press(page, "Undo")
    press(page, "Undo")
    press(page, "Play one that misses")
    page.keyboard.press("End")
    expect(page.locator("#sentence")).to_contain_text("TrustCLQ found 3.")


def test_the_race_is_linked_with_trade_off_and_marks_its_turning_points(page, app):
    page.goto(f"{app}/learn")
    expect(player(page).locator("h1")).to_have_text("What is a clique?")
    go_to(page, "Trade-off")
    page.get_by_role("link", name="See two SCALEs race").click()
    press(page, "They part")
    expect(page.locator("#sentence")).to_contain_text("Here the runs part.")
    press(page, "The maximum is lost")
    expect(page.locator("#sentence")).to_contain_text("B is in the maximum clique")
    page.keyboard.press("End")
    expect(page.locator(".lane")).to_contain_text(["best 3", "best 4"])
    page.get_by_role("link", name="on Trade-off").click()
    expect(page).to_have_url(re.compile("tradeoff"))


def test_a_teachers_words_stay_text_in_the_link_and_the_download(page, new_page, app, tmp_path):
    title, text = "<img src=x onerror=alert(1)>", "**Week 3** </script>\nTry it & see"
    page.goto(f"{app}/learn?graph=karate&watch=proof")
    page.get_by_role("button", name="Write your own lesson").click()
    page.get_by_role("textbox", name="Title").fill(title)
    page.get_by_role("textbox", name="Text").fill(text)
    page.get_by_role("button", name="Use these words").click()
    expect(player(page).locator("h1")).to_have_text(title)
    page.keyboard.press("Escape")
    (tmp_path / "own.html").write_bytes(download(page, "Download this lesson"))
    for address in (page.url, (tmp_path / "own.html").as_uri()):
        other = new_page()
        other.goto(address)
        expect(other.locator("#title")).to_have_text(title)
        expect(other.locator("#introduction")).to_have_text(text)
        other.keyboard.press("End")
        expect(other.locator("#sentence")).to_contain_text("The proof tried")


def test_the_whole_course_works_offline_from_one_file(page, app, tmp_path):
    page.goto(f"{app}/learn")
    (tmp_path / "course.html").write_bytes(download(page, "Download all lessons"))
    page.goto((tmp_path / "course.html").as_uri())
    click(page, "A", "B")
    assert drawn_members(page) == {"A", "B"}
    expect(page.get_by_role("button", name="Edit")).to_be_hidden()
    for name, lesson in LESSONS.items():
        expect(page.locator("#title")).to_have_text(lesson.title)
        page.keyboard.press("End")
        expect(page.locator("#sentence")).to_contain_text(frames_of(name)[-1]["text"])
        page.get_by_role("button", name="Next lesson").click()


def test_every_step_of_every_lesson_fits_a_projector(page, app):
    page.goto(f"{app}/learn")
    for lesson in LESSONS.values():
        expect(page.locator("#title")).to_have_text(lesson.title)
        spilled = page.locator("#player").evaluate(
            """(root) => {
                const slider = root.querySelector("[type=range]");
                const boxes = [root, ...root.querySelectorAll("#side, #introduction")];
                return [...Array(Number(slider.max) + 1).keys()].filter((at) => {
                    slider.value = at;
                    slider.dispatchEvent(new Event("input"));
                    return boxes.some((box) => box.scrollHeight > box.clientHeight + 1);
                });
            }"""
        )
        assert spilled == [], lesson.title
        assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight") <= 768
        settle(page)
        page.get_by_role("button", name="Next lesson").click()
