"""The data of the Explore page's player."""
