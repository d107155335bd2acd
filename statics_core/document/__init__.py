"""A document with its history and annotations, one look at it, and its sheets."""
