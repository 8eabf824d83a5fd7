from playwright.sync_api import expect

from benchmarks.serving import serve
from tests.browser.actions import choose, download, player, settle, type_edges
from trustclq.catalog.lessons import LESSONS
from trustclq.solvers.settings import Settings
from trustclq.visuals.lessons.trust import lesson_frames


def frames_of(name):
    lesson = LESSONS[name]
    return lesson_frames(lesson.graph(), Settings(scale=lesson.scale, seed=lesson.seed))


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

    ask("candidates")
    for label in "BCE":
        view.locator("#quiz").get_by_label(label).check()
    view.get_by_role("button", name="Check").click()
    expect(view.locator("#sentence")).to_contain_text("Right (1 of 1 answers")
    for typed, verdict in (("0.5", "Not quite (1 of 2 answers"), ("0,17", "Right (2 of 3 answers")):
        ask("trust")
        view.get_by_label("New trust").fill(typed)
        page.keyboard.press("Enter")
        expect(view.locator("#sentence")).to_contain_text(verdict)
    right = "Yes" if ask("removed")["kind"] == "remove" else "No"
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
    first, second = (download(it, "Download this lesson") for it in (page, other))
    assert first == second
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
