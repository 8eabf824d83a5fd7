"""Unpacks and decodes bytes, and splits text into rows of cells."""
