"""Forces and trusses in space."""
