"""The small parts that many kernels use: adjacency layouts, cores, a heap and random numbers."""
