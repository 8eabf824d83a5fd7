import json
import re

import pytest

from trustclq.course.view import our_course


def view_in(file):
    return json.loads(re.search('id="view">(.*?)</script>', file.read_text("utf-8"))[1])


def test_the_course_is_written_and_a_copy_of_its_lessons_builds_it_again(run, tmp_path):
    file, folder = tmp_path / "course.html", tmp_path / "Week 3"
    assert run("course", file)[0] == 0
    assert view_in(file) == our_course()
    assert run("course", file, "--copy-lessons", folder)[0] == 0
    assert view_in(file) == our_course() | {"id": "Week 3", "title": "Week 3"}

    (folder / "01-trip.md").write_text("# Mine")
    status, _, error = run("course", file, "--copy-lessons", folder)
    assert (status != 0, "exists already" in error) == (True, True)
    assert run("course", file, "--lessons", folder)[0] == 0
    assert view_in(file)["lessons"][0]["title"] == "Mine"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["lessons"], "goes after --lessons"),
        (["gone/old.html"], "There is no folder gone"),
        (["old.html", "--lessons", "gone"], "There is no folder gone"),
        (["old.html", "--lessons", "."], "has no lessons"),
        (["old.html", "--lessons", "lessons"], "bad.md, line 2"),
    ],
)
def test_a_fault_is_named_and_the_old_file_stays(run, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.html").write_text("old")
    (tmp_path / "lessons").mkdir()
    (tmp_path / "lessons" / "bad.md").write_text("---\nscale: high\n---")
    status, _, error = run("course", *words)
    assert status != 0
    assert cause in " ".join(error.split())
    assert (tmp_path / "old.html").read_text() == "old"
