"""What follows from a structure: its load cases, extremes and findings."""
