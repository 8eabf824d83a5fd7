"""``trustclq.pick``: the vertices to keep, so that no two are too alike."""
