"""The course: Markdown lessons, read into the data that the player in ``web/learn/`` shows."""
