"""A student's work stays in the browser, and in the file that they hand in."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.learn.helpers import SAMPLES, drawn_edges, press, save
from trustclq.course.view import OUR_TITLE

KEY = f"trustclq-course:{OUR_TITLE}"
PROGRESS = (SAMPLES / "progress-version-1.json").read_text("utf-8")
RESULTS = SAMPLES / "results-version-1.json"


def open_with(page, address, stored):
    page.add_init_script(f"localStorage[{KEY!r}] ??= {json.dumps(stored)}")
    page.goto(address)


def go_to_lesson(page, title):
    press(page, "Contents")
    page.locator("#contents").get_by_role("button", name=title).click()


def assert_has_the_samples_work(page):
    go_to_lesson(page, "Recap: the problem")
    expect(page.locator(".item.done .pressed")).to_have_text("It has 5 members or more.")
    go_to_lesson(page, "Challenge")
    assert "C-E" in drawn_edges(page)
    go_to_lesson(page, "Write your own rule")
    expect(page.get_by_label("Choice")).to_have_value("common")
    press(page, "Results")
    expect(page.get_by_label("Your name")).to_have_value("Zoë")
    expect(page.locator("#totals")).to_contain_text("Your exercises come from the seed 4711.")


def test_a_drawing_outlives_the_next_lesson_and_the_tab(page, course):
    page.goto(f"{course}?lesson=challenge")
    press(page, "C", "E", "Next ›", "‹ Previous")
    assert "C-E" in drawn_edges(page)
    later = page.context.new_page()
    later.goto(course)
    expect(later.locator("#title")).to_contain_text("Challenge")
    assert "C-E" in drawn_edges(later)
    stored = json.loads(later.evaluate("(key) => localStorage[key]", KEY))
    assert (stored["format_version"], list(stored)) == (1, list(json.loads(PROGRESS)))


def test_progress_of_version_1_opens(page, course):
    open_with(page, course, PROGRESS)
    assert_has_the_samples_work(page)


def test_a_results_file_of_version_1_opens_and_is_written_again(page, course, tmp_path):
    page.goto(course)
    press(page, "Results")
    other = json.dumps(json.loads(RESULTS.read_bytes()) | {"course": "Biology"})
    for text, cause in (
        ("[", "damaged"),
        (other, "another course"),
        ('{"format_version": 2}', "newer"),
    ):
        file = {"name": "a.json", "mimeType": "application/json", "buffer": text.encode()}
        page.locator("#results-file").set_input_files(file)
        expect(page.locator("#results-status")).to_contain_text(cause)
    page.locator("#results-file").set_input_files(RESULTS)
    expect(page.locator("#results-status")).to_contain_text("has been added")
    page.keyboard.press("Escape")
    assert_has_the_samples_work(page)
    written = json.loads(save(page, "Download my results", tmp_path / "a.json").read_bytes())
    sample = json.loads(RESULTS.read_bytes())
    assert (list(written), written["answers"]) == (list(sample), sample["answers"])
    assert (written["totals"]["done"], written["totals"]["right_first_time"]) == (1, 0)


@pytest.mark.parametrize(
    ("stored", "said", "kept_at"),
    [
        ('{"format_version": 2}', "from a newer version", KEY),
        (PROGRESS[:90], "could not be read", f"{KEY}:unreadable"),
    ],
    ids=["newer", "damaged"],
)
def test_progress_that_cannot_be_read_is_kept(page, course, stored, said, kept_at):
    open_with(page, course, stored)
    expect(page.locator("#notices")).to_contain_text(said)
    press(page, "Next ›")
    assert page.evaluate("(key) => localStorage[key]", kept_at) == stored


def test_the_course_works_in_a_frame_that_refuses_storage(page, course, tmp_path):
    frame = (
        f'<iframe src="{course}?lesson=challenge" sandbox="allow-scripts" width=1200 height=700>'
    )
    (tmp_path / "slides.html").write_text(frame)
    page.goto((tmp_path / "slides.html").as_uri())
    slide = page.frame_locator("iframe")
    expect(slide.locator("#notices")).to_contain_text("does not let the page keep your progress")
    press(slide, "C", "E", "Next ›", "‹ Previous")
    assert "C-E" in drawn_edges(slide)
