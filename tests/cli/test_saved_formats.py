"""Programs read the JSON of the commands, so a version keeps all of its keys and their types."""

import json
from pathlib import Path

import pytest

SAMPLES = Path(__file__).with_name("samples")


@pytest.mark.parametrize("command", ["cliques", "pick", "partition"])
def test_the_json_still_has_all_that_version_1_had(run, command):
    saved = json.loads((SAMPLES / f"{command}-version-1.json").read_text("utf-8"))
    now = json.loads(run(command, saved["graph"], "--json")[1])
    assert {key: type(now[key]) for key in saved} == {key: type(it) for key, it in saved.items()}
    counts = [key for key, it in saved.items() if isinstance(it, int)]
    assert "format_version" in counts
    assert [now[key] for key in counts] == [saved[key] for key in counts]
