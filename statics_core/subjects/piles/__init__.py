"""Pile groups under a rigid cap, in the plane and in space."""
