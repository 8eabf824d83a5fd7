"""The files that a user downloads."""
