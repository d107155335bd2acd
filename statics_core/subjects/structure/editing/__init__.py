"""Edits of a structure. Each returns a new structure or raises InputError; none changes its argument."""
