"""The Solve page: its run, its proof, and how they are shown."""
