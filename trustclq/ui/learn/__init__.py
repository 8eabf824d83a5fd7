"""The Learn page: its state, its link and its controls."""
