"""The data of the Solve page's player: a recorded run, and the part of the graph that is drawn."""
