"""The Compare page: its controls, the runs that a visitor brings, and its tables."""
