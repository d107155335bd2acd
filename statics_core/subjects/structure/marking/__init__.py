"""Finding the first wrong step in a student's work, by doing each step again from their results."""
