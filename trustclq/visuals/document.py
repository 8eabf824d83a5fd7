"""A player as one HTML page that works offline."""

from functools import cache
from typing import Any

import jinja2

from trustclq.visuals.bundle import WEB, bundle

View = dict[str, Any]
"""All that a player shows, as plain data. Its ``kind`` names the player."""


@cache
def _template() -> jinja2.Template:
    return jinja2.Template((WEB / "page.html").read_text("utf-8"))


def offline_page(view: View) -> str:
    """Return a player as one HTML page that needs no network.

    It uses our own template, since that of pyvis asks a CDN for styles and runs markup in tooltips.
    """
    return _template().render(view=view, bundle=bundle())
