"""A pier, abutment or retaining wall."""
