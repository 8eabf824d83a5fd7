"""Questions whose answer is many cliques: all of them, groups, and the largest at each vertex."""
