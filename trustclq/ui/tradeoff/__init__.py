"""The Trade-off page: what SCALE buys, which rule matters, and two searches side by side."""
