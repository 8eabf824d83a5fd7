"""The Plotly figures of the Trade-off, Compare and Paper pages."""
