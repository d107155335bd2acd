"""Free forces in space."""
