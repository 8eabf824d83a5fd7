"""Independent sets of sparse graphs: reduce, split, search what is left, and lift the answer."""
