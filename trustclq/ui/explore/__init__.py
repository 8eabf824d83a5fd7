"""The Explore page: an analyst's choices, the work that they start, and how it is shown."""
