"""What all visitors share: the limits, the pool of cores and the caches."""
