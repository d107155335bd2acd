"""A hanging cable under point loads, load per horizontal length and its own weight."""
