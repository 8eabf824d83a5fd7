"""Searches in which some vertices must be members, and others must not."""
