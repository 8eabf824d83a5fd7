"""``trustclq.partition``: every vertex in a group, and as few groups as can be."""
