"""Compiling every method and reader ahead of its first use."""
