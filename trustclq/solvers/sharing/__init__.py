"""The most people who all share some number of events: a biclique of people and events."""
