"""The heaviest clique: the methods that take vertex weights."""
