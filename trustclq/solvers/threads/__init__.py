"""How one search is shared among threads."""
