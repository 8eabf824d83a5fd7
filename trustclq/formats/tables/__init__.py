"""The table planner: it weighs every reading of a table, and the readers carry out the best.

``sample`` takes some rows, ``layouts`` finds where the data may start and end, and ``profile``
describes each column. ``candidates`` lists the plans with what speaks for each, ``evidence`` has
the points, and ``planner`` ranks them. ``readers`` turns a plan into edges, and never guesses.
"""
