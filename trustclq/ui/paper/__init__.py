"""The Paper page: its controls, its cards, and its chart and table."""
