"""Sets of vertices as bits: in words, in blocks of eight words, and in rows of blocks."""
