"""Structures to start from."""
